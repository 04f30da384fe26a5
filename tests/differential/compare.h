// Puts one pair to the plain explorer and to the fast engine.
//
// Every pair meets the engine with all reductions, on one thread and on several. A pair whose
// finding is deep also meets it with no reduction, each alone, and all but each. For the other
// pairs, and for repeating those runs on several threads, a sample is taken: time spent on more
// pairs finds more.
#ifndef TMCHECK_DIFFERENTIAL_COMPARE_H
#define TMCHECK_DIFFERENTIAL_COMPARE_H

#include "disagreement.h"
#include "tally.h"

typedef struct Limits {
    size_t plain; // bytes: this decides which pairs are too large
    size_t fast;  // far more than the fast engine needs for what it is given
    int sample;   // in percent
} Limits;

// Adds what it sees to the tally. Returns false, having filled in `found`, if engines disagree.
bool compare_pair(Heap *heap, const Pair *pair, Limits limits, Tally *tally, Disagreement *found);

#endif
