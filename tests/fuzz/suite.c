// Reads a suite, and with it the options of its claims. It checks none, as they name any files.
#include "target.h"

#include "cli/suite.h"

static void read_claims(Heap *heap, const Source *source) {
    const Options command = {.question = {.bounds = {2, 2, 2}, .buffer_size = 2}};
    const Tasks tasks = suite_parse(heap, &command, source);
    for (size_t i = 0; i < tasks.count; i++) {
        const Question *const question = &tasks.items[i].options.question;
        const int bounds[] = {question->bounds.txns, question->bounds.addrs,
                              question->bounds.values};
        demand(!question->impl != !question->history, "a claim needs a model or else a history");
        for (size_t j = 0; j < COUNT_OF(bounds); j++)
            demand(bounds[j] >= 1 && bounds[j] <= MAX_BOUND, "a bound is out of range");
    }
}

FUZZ_TARGET("suite", ".suite", read_claims);
