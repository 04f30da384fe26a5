#include "check/check.h"

#include "check/confirm.h"
#include "check/fast/engine.h"
#include "check/plain.h"

#include <string.h>

static void explore(void *context) {
    const Search *const search = context;
    if (search->query->plain)
        plain_search(search);
    else
        fast_search(search);
}

static void confirm(void *context) {
    confirm_counterexample(context);
}

// Returns why the phase was abandoned, if it was.
static Stop run_phase(Search *search, void (*phase)(void *)) {
    Run *const run = search->keep->run;
    Heap scratch;
    heap_open(&scratch, run);
    search->scratch = &scratch;
    const bool finished = run_attempt(phase, search);
    search->scratch = NULL;
    heap_close(&scratch);
    if (finished) return STOP_NONE;
    const Stop stop = run_recover(run);
    if (stop == STOP_ERROR) run_stop(run, stop);
    return stop;
}

static Verdict verdict_of(Finding finding) {
    if (finding == FINDING_NONE) return VERDICT_HOLDS;
    const bool is_fault = finding == FINDING_FAULT || finding == FINDING_RIGHT_FAULT;
    return is_fault ? VERDICT_ERROR : VERDICT_VIOLATED;
}

Result check_refinement(Heap *heap, const Query *query) {
    const double start = run_now();
    Result result = {.depth = -1};
    for (int type = 0; type < TYPE_COUNT; type++) {
        const Position left = query->left.program->breaks_symmetry[type];
        result.breaks_symmetry[type] =
            left.source ? left : query->right.program->breaks_symmetry[type];
    }
    Search search = {.query = query, .result = &result, .keep = heap};
    result.stop = run_phase(&search, explore);
    // A finding stands even if memory ran out in the rest of its level.
    if (result.counterexample.finding != FINDING_NONE) result.stop = run_phase(&search, confirm);
    result.verdict = verdict_of(result.counterexample.finding);
    if (result.stop != STOP_NONE) {
        result.verdict = VERDICT_INCONCLUSIVE;
        memset(&result.counterexample, 0, sizeof result.counterexample);
    }
    result.seconds = run_now() - start;
    return result;
}
