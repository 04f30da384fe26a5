#include "disagreement.h"

#include "lines.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

typedef struct Shrinker {
    Heap *heap;
    size_t memory_limit;
    Disagreement *smallest;
    bool shrank;
} Shrinker;

static bool try_smaller(Shrinker *shrinker, Disagreement candidate) {
    if (!pair_compiles(shrinker->heap, &candidate.pair)) return false;
    Heap *const programs = heap_child(shrinker->heap);
    const Query query = pair_compile(programs, &candidate.pair);
    for (int i = 0; i < 2; i++)
        candidate.outcomes[i] =
            outcome_of(shrinker->heap, query, candidate.engines[i], shrinker->memory_limit);
    heap_clear(programs);
    const Agreement agreement = (candidate.engines[0].plain ? outcomes_agree : outcomes_identical)(
        &candidate.outcomes[0], &candidate.outcomes[1]);
    if (agreement != DISAGREE) return false;
    *shrinker->smallest = candidate;
    shrinker->shrank = true;
    return true;
}

static void shrink_options(Shrinker *shrinker) {
    for (int i = 0; i < REDUCTION_COUNT; i++) {
        Disagreement candidate = *shrinker->smallest;
        const unsigned reduction = reduction_table[i].reduction;
        if (!(candidate.engines[1].reductions & reduction)) continue;
        candidate.engines[0].reductions &= ~reduction;
        candidate.engines[1].reductions &= ~reduction;
        try_smaller(shrinker, candidate);
    }
    for (int i = 0; i < 3; i++) {
        Disagreement candidate = *shrinker->smallest;
        Bounds *const bounds = &candidate.pair.bounds;
        int *const fields[] = {&bounds->txns, &bounds->addrs, &bounds->values};
        if (--*fields[i] > 0) try_smaller(shrinker, candidate);
    }
    for (int side = LEFT; side <= RIGHT; side++) {
        Disagreement candidate = *shrinker->smallest;
        if (candidate.pair.memories[side] == MEMORY_SC) continue;
        candidate.pair.memories[side] = MEMORY_SC;
        try_smaller(shrinker, candidate);
    }
}

// Drops the statement that starts at line `first`, or only its first and last lines.
static bool try_without(Shrinker *shrinker, int side, size_t first, bool keep_body) {
    Disagreement candidate = *shrinker->smallest;
    Lines lines = lines_split(shrinker->heap, candidate.pair.texts[side]);
    int depth = line_balance(lines.items[first]);
    if (*lines.items[first] == '}' || (keep_body && depth == 0)) return false;
    lines.items[first] = "";
    for (size_t i = first + 1; depth > 0 && i < lines.count; i++) {
        depth += line_balance(lines.items[i]);
        if (!keep_body || depth == 0) lines.items[i] = "";
    }
    candidate.pair.texts[side] = lines_join(shrinker->heap, &lines);
    return try_smaller(shrinker, candidate);
}

void disagreement_shrink(Heap *heap, Disagreement *disagreement, size_t memory_limit) {
    Shrinker shrinker = {heap, memory_limit, disagreement, true};
    while (shrinker.shrank) {
        shrinker.shrank = false;
        shrink_options(&shrinker);
        for (int side = LEFT; side <= RIGHT; side++) {
            // From the end, so that the lines still to be tried keep their numbers.
            for (size_t line = lines_split(heap, disagreement->pair.texts[side]).count; line-- > 0;)
                if (!try_without(&shrinker, side, line, false))
                    try_without(&shrinker, side, line, true);
        }
    }
}

void pair_print(const Pair *pair) {
    printf("# seed %" PRIu64 ": %s, N=%d SIZE=%d V=%d BUFSIZE=%d\n", pair->seed, pair->family,
           pair->bounds.txns, pair->bounds.addrs, pair->bounds.values, pair->buffer_size);
    for (int side = LEFT; side <= RIGHT; side++) {
        printf("# %s.tm, under %s:\n", side == LEFT ? "left" : "right",
               memory_model_name(pair->memories[side]));
        for (const char *line = pair->texts[side]; *line;) {
            const size_t length = strcspn(line, "\n");
            printf("#     %.*s\n", (int)length, line);
            line += length + (line[length] == '\n');
        }
    }
}

static const char *engine_options(Heap *heap, Engine engine) {
    if (engine.plain) return "--no-reduce";
    const char *options = heap_format(heap, "-j%d", engine.threads);
    const char *separator = " --no-reduce=";
    for (int i = 0; i < REDUCTION_COUNT; i++) {
        if (engine.reductions & reduction_table[i].reduction) continue;
        options = heap_format(heap, "%s%s%s", options, separator, reduction_table[i].name);
        separator = ",";
    }
    return options;
}

// On the command line only the implementation has a memory model.
static void print_command(const Pair *pair) {
    static const char *const flags[] = {
        [MEMORY_SC] = "", [MEMORY_TSO] = " --tso", [MEMORY_PSO] = " --pso"};
    const bool backwards = pair->memories[RIGHT] != MEMORY_SC;
    if (backwards && pair->memories[LEFT] != MEMORY_SC) {
        printf("# no tmcheck command asks this, because neither model is under SC\n");
        return;
    }
    if (pair->built_in) printf("# with %s in place of right.tm:\n", pair->built_in);
    printf("# %s: tmcheck %s -N %d -S %d -V %d -B %d%s\n",
           backwards ? "the second direction of" : "the same as",
           backwards ? "--impl right.tm --spec left.tm --equiv"
                     : "--impl left.tm --spec right.tm --refines",
           pair->bounds.txns, pair->bounds.addrs, pair->bounds.values, pair->buffer_size,
           flags[pair->memories[backwards ? RIGHT : LEFT]]);
}

void disagreement_print(Heap *heap, const Disagreement *disagreement) {
    pair_print(&disagreement->pair);
    print_command(&disagreement->pair);
    for (int i = 0; i < 2; i++)
        printf("#   with %s\n#     %s\n", engine_options(heap, disagreement->engines[i]),
               outcome_text(heap, &disagreement->outcomes[i]));
}
