// What one engine makes of one query, and what it takes for two engines to agree.
#ifndef TMCHECK_DIFFERENTIAL_OUTCOME_H
#define TMCHECK_DIFFERENTIAL_OUTCOME_H

#include "check/check.h"

typedef struct Engine {
    bool plain;
    unsigned reductions;
    int threads;
    uint64_t most_states; // if not 0, a search that stores more is inconclusive, whatever it found
} Engine;

typedef struct Outcome {
    const char *error; // if the check unwound; then the rest is zero
    Verdict verdict;
    Finding finding;
    int operations;
    BufferUse buffer_use;
    uint64_t states;
    unsigned reductions; // those that were in force
    const char *history;
    const char *reached; // if it holds, a digit per site
} Outcome;

typedef enum Agreement { AGREE, DISAGREE, INCOMPARABLE } Agreement;

// Checks under a memory limit of its own, which unlike a time limit cuts every run off at the same
// point. A finding stands even if the limit cut its level short. The outcome lives in `heap`.
Outcome outcome_of(Heap *heap, Query query, Engine engine, size_t memory_limit);

// Whether it is an answer that every engine must give. A fault or a failed assertion on the right
// is not: it is reported only if the search happens to meet it.
bool outcome_is_binding(const Outcome *outcome);

// Between the plain explorer and the fast engine.
Agreement outcomes_agree(const Outcome *plain, const Outcome *fast);

// Between runs of the fast engine that differ only in their threads.
Agreement outcomes_identical(const Outcome *one, const Outcome *several);

const char *outcome_text(Heap *heap, const Outcome *outcome);

#endif
