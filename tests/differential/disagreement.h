// Two engines that answer one pair differently: made small, and shown so that it can be repeated.
#ifndef TMCHECK_DIFFERENTIAL_DISAGREEMENT_H
#define TMCHECK_DIFFERENTIAL_DISAGREEMENT_H

#include "outcome.h"
#include "pair.h"

// The first engine is the plain explorer, or else the second with one thread.
typedef struct Disagreement {
    Pair pair;
    Engine engines[2];
    Outcome outcomes[2];
} Disagreement;

// Takes away reductions, bounds and statements for as long as the engines still disagree.
void disagreement_shrink(Heap *heap, Disagreement *disagreement, size_t memory_limit);

// These print TAP comments.
void disagreement_print(Heap *heap, const Disagreement *disagreement);
void pair_print(const Pair *pair);

#endif
