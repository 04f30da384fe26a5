#include "compare.h"

// The engine shares only a wide level among threads, and a search of few states has none.
enum { WIDE = 500, MOST_THREADS = 4 };

// A finding with fewer operations has so many witnesses that even a broken engine meets one.
enum { TELLING_DEPTH = 4 };

typedef struct Comparison {
    Heap *heap;
    Limits limits;
    Tally *tally;
    Disagreement *found;
    Random random;
    Query query;
    Outcome plain;
} Comparison;

static void record(Comparison *comparison, int which, Engine engine, Outcome outcome) {
    comparison->found->engines[which] = engine;
    comparison->found->outcomes[which] = outcome;
}

static bool sampled(Comparison *comparison) {
    return random_percent(&comparison->random, comparison->limits.sample);
}

// Runs the fast engine on one thread, and on several where that makes a difference.
static bool compare_reductions(Comparison *comparison, unsigned reductions, uint64_t *states) {
    Tally *const tally = comparison->tally;
    Engine engine = {.reductions = reductions, .threads = 1};
    const Outcome one =
        outcome_of(comparison->heap, comparison->query, engine, comparison->limits.fast);
    *states = one.states;
    const Agreement agreement = outcomes_agree(&comparison->plain, &one);
    ++*(agreement == INCOMPARABLE ? &tally->incomparable : &tally->comparisons);
    if (agreement == DISAGREE) {
        tally->disagreements++;
        record(comparison, 0, (Engine){.plain = true, .threads = 1}, comparison->plain);
        record(comparison, 1, engine, one);
        return false;
    }
    if (reductions != REDUCE_ALL && (one.states < WIDE || !sampled(comparison))) return true;
    tally->kinds[KIND_WIDE] += one.states >= WIDE;

    record(comparison, 0, engine, one);
    engine.threads = 2 + random_below(&comparison->random, MOST_THREADS - 1);
    const Outcome several =
        outcome_of(comparison->heap, comparison->query, engine, comparison->limits.fast);
    record(comparison, 1, engine, several);
    const Agreement identity = outcomes_identical(&one, &several);
    ++*(identity == INCOMPARABLE ? &tally->incomparable : &tally->comparisons);
    tally->nondeterministic += identity == DISAGREE;
    return identity != DISAGREE;
}

static bool compare_engines(Comparison *comparison) {
    long *const kinds = comparison->tally->kinds;
    uint64_t with_all, with_none, alone, without;
    if (!compare_reductions(comparison, REDUCE_ALL, &with_all)) return false;
    if (comparison->plain.operations < TELLING_DEPTH && !sampled(comparison)) return true;
    if (!compare_reductions(comparison, 0, &with_none)) return false;
    for (int i = 0; i < REDUCTION_COUNT; i++) {
        const unsigned reduction = reduction_table[i].reduction;
        if (!compare_reductions(comparison, reduction, &alone) ||
            !compare_reductions(comparison, REDUCE_ALL & ~reduction, &without))
            return false;
        if (alone >= with_none) continue;
        kinds[KIND_TXN_SYMMETRY] += reduction == REDUCE_TXN_SYMMETRY;
        kinds[KIND_ADDR_SYMMETRY] += reduction == REDUCE_ADDR_SYMMETRY;
        kinds[KIND_VALUE_SYMMETRY] += reduction == REDUCE_VALUE_SYMMETRY;
    }
    return true;
}

// The honest engine has just agreed on this pair, so a disagreement now is the sabotage's doing.
static void try_sabotages(Comparison *comparison) {
    const Engine engine = {.reductions = REDUCE_ALL, .threads = 1};
    for (int i = 0; i < SABOTAGE_COUNT; i++) {
        Query query = comparison->query;
        if (!sabotage_query(comparison->heap, &comparison->random, (Sabotage)i, &query)) continue;
        const Outcome misled = outcome_of(comparison->heap, query, engine, comparison->limits.fast);
        comparison->tally->sabotaged[i]++;
        comparison->tally->caught[i] += outcomes_agree(&comparison->plain, &misled) == DISAGREE;
    }
}

bool compare_pair(Heap *heap, const Pair *pair, Limits limits, Tally *tally, Disagreement *found) {
    Comparison comparison = {
        .heap = heap, .limits = limits, .tally = tally, .found = found, .random = {pair->seed}};
    comparison.query = pair_compile(heap, pair);
    comparison.plain =
        outcome_of(heap, comparison.query, (Engine){.plain = true, .threads = 1}, limits.plain);
    if (!comparison.plain.error && !outcome_is_binding(&comparison.plain)) {
        ++*(comparison.plain.verdict == VERDICT_INCONCLUSIVE ? &tally->too_large
                                                             : &tally->unbinding);
        return true;
    }
    found->pair = *pair;
    if (!compare_engines(&comparison)) return false;
    tally_pair(tally, &comparison.query, &comparison.plain);
    try_sabotages(&comparison);
    return true;
}
