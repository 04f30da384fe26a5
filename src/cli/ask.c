#include "cli/ask.h"

#include "base/diagnostic.h"
#include "cli/path.h"

#include <string.h>

typedef struct Inquiry {
    Heap *heap;
    const Bundle *bundle;
    const Options *options;
    LiveLine *live;
    Outcome *outcome;
} Inquiry;

static LoadOptions load_options(const Inquiry *inquiry) {
    const Options *const options = inquiry->options;
    size_t count = 0;
    const char **const folders = NEW_ARRAY(inquiry->heap, const char *, options->folders.count + 2);
    for (; count < options->folders.count; count++)
        folders[count] = options->folders.items[count];
    folders[count++] = inquiry->bundle->folders[SHELF_MODELS];
    folders[count++] = inquiry->bundle->folders[SHELF_SPECS];
    return (LoadOptions){.bounds = options->question.bounds,
                         .definitions = options->definitions.items,
                         .definition_count = options->definitions.count,
                         .folders = folders,
                         .folder_count = count};
}

static const Program *load_named(const Inquiry *inquiry, const LoadOptions *load,
                                 const char *name) {
    Heap *const heap = inquiry->heap;
    run_poll(heap->run);
    return model_load(heap, load, model_find(heap, load, name, inquiry->options->beside, NULL));
}

static const Program *load_own_spec(const Inquiry *inquiry, const LoadOptions *load, Side impl) {
    Heap *const heap = inquiry->heap;
    const Program *const program = impl.program;
    if (!program->spec)
        fail(heap->run, "try --spec tms2, which implies opacity, or add 'spec \"tms2\";' to it",
             "'%s' names no specification", impl.name);
    inquiry->outcome->question.spec = program->spec;
    const char *const beside = folder_of(heap, program->spec_position.source->path);
    return model_load(heap, load,
                      model_find(heap, load, program->spec, beside, &program->spec_position));
}

// A misspelt -D would otherwise check something else than what was meant.
static void require_constant(Heap *heap, const char *name, Side impl, Side spec) {
    const Side sides[] = {impl, spec};
    VECTOR(const char *) declared = {0};
    for (size_t i = 0; i < COUNT_OF(sides); i++)
        for (int j = 0; j < sides[i].program->constant_count; j++) {
            if (strcmp(sides[i].program->constants[j], name) == 0) return;
            PUSH(heap, declared, sides[i].program->constants[j]);
        }
    fail(heap->run, did_you_mean(heap, name, declared.items, declared.count),
         "-D %s: neither '%s' nor '%s' declares such a const", name, impl.name, spec.name);
}

// Returns whether it holds.
static bool check_direction(const Inquiry *inquiry, Side left, Side right) {
    const Options *const options = inquiry->options;
    Outcome *const outcome = inquiry->outcome;
    Direction *const direction = &outcome->directions[outcome->direction_count];
    direction->query = (Query){.left = left,
                               .right = right,
                               .bounds = options->question.bounds,
                               .buffer_size = options->question.buffer_size,
                               .plain = options->plain,
                               .reductions = options->reductions,
                               .threads = options->threads};
    if (inquiry->live) live_line_follow(inquiry->live, &direction->query);
    direction->result = check_refinement(inquiry->heap, &direction->query);
    outcome->direction_count++;

    const Result *const result = &direction->result;
    outcome->verdict = result->verdict;
    if (result->verdict == VERDICT_INCONCLUSIVE) outcome->stop = result->stop;
    if (result->verdict == VERDICT_ERROR)
        outcome->error = failure_diagnostic(&result->counterexample.trace.failure);
    return result->verdict == VERDICT_HOLDS;
}

static void load_and_check(void *context) {
    const Inquiry *const inquiry = context;
    Question *const question = &inquiry->outcome->question;
    const LoadOptions load = load_options(inquiry);
    const Side impl = {.name = question->impl,
                       .program = load_named(inquiry, &load, question->impl),
                       .memory = question->memory};
    Side spec = {.memory = MEMORY_SC};
    spec.program = question->spec ? load_named(inquiry, &load, question->spec)
                                  : load_own_spec(inquiry, &load, impl);
    spec.name = question->spec;
    for (size_t i = 0; i < load.definition_count; i++)
        require_constant(inquiry->heap, load.definitions[i].name, impl, spec);
    if (question->relation == RELATION_AS_SPECIFIED)
        question->relation =
            spec.program->relation_refines ? RELATION_REFINES : RELATION_EQUIVALENT;
    if (check_direction(inquiry, impl, spec) && question->relation == RELATION_EQUIVALENT)
        check_direction(inquiry, spec, impl);
}

Stop recover(Run *run) {
    const Stop stop = run_recover(run);
    return stop == STOP_ERROR && atomic_load(run->interrupted) ? STOP_INTERRUPT : stop;
}

void ask(Heap *heap, const Bundle *bundle, const Task *task, LiveLine *live, Outcome *outcome) {
    Run *const run = heap->run;
    const size_t outer_memory_limit = run->memory_limit;
    const double outer_deadline = run->deadline;
    if (task->claim) budget_impose(run, task->options.budget);

    *outcome = (Outcome){.question = task->options.question, .claim = task->claim};
    Inquiry inquiry = {heap, bundle, &task->options, live, outcome};
    if (!run_attempt(load_and_check, &inquiry)) {
        outcome->stop = recover(run);
        outcome->verdict = stop_verdict(outcome->stop);
        outcome->error = run->error;
        if (task->claim && !*outcome->error.path)
            diagnostic_locate(&outcome->error, task->claim->position);
    }
    if (live) live_line_erase(live);
    run->memory_limit = outer_memory_limit;
    run->deadline = outer_deadline;
}
