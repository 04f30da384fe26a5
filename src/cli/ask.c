#include "cli/ask.h"

#include "base/diagnostic.h"
#include "cli/ask_history.h"
#include "cli/sides.h"

typedef struct Inquiry {
    Heap *heap;
    const Bundle *bundle;
    const Options *options;
    LiveLine *live;
    Outcome *outcome;
} Inquiry;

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
    const Result *const result = &direction->result;
    direction->judgement =
        judge_counterexample(inquiry->heap, &direction->query, &result->counterexample);
    outcome->direction_count++;

    outcome->verdict = result->verdict;
    if (result->verdict == VERDICT_INCONCLUSIVE) outcome->stop = result->stop;
    if (result->verdict == VERDICT_ERROR)
        outcome->error = failure_diagnostic(&result->counterexample.trace.failure);
    return result->verdict == VERDICT_HOLDS;
}

static Relation settle_relation(Run *run, Relation asked, Side spec) {
    if (spec.condition != CONDITION_NONE && asked == RELATION_EQUIVALENT)
        fail(run, "leave out --equiv, or name a model with --spec",
             "--equiv compares two models, but %s is a condition", spec.name);
    if (asked != RELATION_AS_SPECIFIED) return asked;
    const bool one_way = spec.condition != CONDITION_NONE || spec.program->relation_refines;
    return one_way ? RELATION_REFINES : RELATION_EQUIVALENT;
}

static void ask_model(const Inquiry *inquiry) {
    Question *const question = &inquiry->outcome->question;
    const Loader loader =
        loader_make(inquiry->heap, inquiry->bundle, inquiry->options, question->bounds);
    Side impl = load_impl(&loader, question->impl);
    impl.memory = question->memory;
    const Side spec =
        question->spec ? load_spec(&loader, question->spec) : load_own_spec(&loader, impl);
    question->spec = spec.name;
    require_constants(&loader, impl, spec);
    question->relation = settle_relation(inquiry->heap->run, question->relation, spec);
    if (check_direction(inquiry, impl, spec) && question->relation == RELATION_EQUIVALENT)
        check_direction(inquiry, spec, impl);
}

static void load_and_check(void *context) {
    const Inquiry *const inquiry = context;
    if (inquiry->options->question.history)
        ask_history(inquiry->heap, inquiry->bundle, inquiry->options, inquiry->outcome);
    else
        ask_model(inquiry);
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
