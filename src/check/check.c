#include "check/check.h"

#include "check/confirm.h"
#include "check/fast/engine.h"
#include "check/opacity.h"
#include "check/plain.h"
#include "check/progress.h"
#include "check/tms2.h"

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

static Result search_for_findings(Heap *heap, const Query *query, const Observer *observer) {
    Result result = {.depth = -1};
    for (int type = 0; type < TYPE_COUNT; type++) {
        result.breaks_symmetry[type] = query->left.program->breaks_symmetry[type];
        if (query->right.program && !result.breaks_symmetry[type].source)
            result.breaks_symmetry[type] = query->right.program->breaks_symmetry[type];
    }
    Search search = {.query = query,
                     .observer = observer,
                     .must_finish = query->right.progress,
                     .result = &result,
                     .keep = heap};
    result.stop = run_phase(&search, explore);
    // A finding stands even if memory ran out in the rest of its level.
    if (result.counterexample.finding != FINDING_NONE) result.stop = run_phase(&search, confirm);
    result.verdict = verdict_of(result.counterexample.finding);
    if (result.stop != STOP_NONE) {
        result.verdict = VERDICT_INCONCLUSIVE;
        memset(&result.counterexample, 0, sizeof result.counterexample);
    }
    result.reductions &= ~(unsigned)REDUCE_TMS2;
    return result;
}

static Result check_exactly(Heap *heap, const Query *query) {
    return search_for_findings(heap, query,
                               condition_observer(heap, query->bounds, query->right.condition));
}

// Sound because every history of TMS2 is opaque, and so strictly serializable. A history outside it
// proves nothing, and the exact check then starts afresh.
static Result try_tms2_first(Heap *heap, const Query *query) {
    Query sufficient = *query;
    sufficient.right = (Side){.name = "tms2", .program = tms2_program(heap, query->bounds)};
    Result first = search_for_findings(heap, &sufficient, NULL);
    if (first.counterexample.finding != FINDING_HISTORY) {
        first.shortcut = SHORTCUT_SUFFICED;
        first.reductions |= REDUCE_TMS2;
        return first;
    }
    Result exact = check_exactly(heap, query);
    exact.shortcut = SHORTCUT_FAILED;
    exact.shortcut_operations = first.counterexample.operations;
    if (exact.depth < first.depth) exact.depth = first.depth;
    return exact;
}

// One search serves both properties: a lone abort ends it, and stuck states are sought afterwards.
// It takes the whole space to know that a state is not stuck, so half a search establishes nothing.
static Result check_progress(Heap *heap, const Query *query) {
    Result result = search_for_findings(heap, query, lone_abort_observer(heap, query->bounds));
    if (result.verdict == VERDICT_INCONCLUSIVE) result.depth = -1;
    return result;
}

static Result check_by_kind(Heap *heap, const Query *query) {
    if (query->right.progress) return check_progress(heap, query);
    if (query->right.condition == CONDITION_NONE) return search_for_findings(heap, query, NULL);
    if (!query->plain && query->reductions & REDUCE_TMS2) return try_tms2_first(heap, query);
    return check_exactly(heap, query);
}

Result check_refinement(Heap *heap, const Query *query) {
    const double start = run_now();
    Result result = check_by_kind(heap, query);
    result.seconds = run_now() - start;
    return result;
}
