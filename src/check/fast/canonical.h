// Picks a representative among the pairs that differ only in names.
#ifndef TMCHECK_CHECK_FAST_CANONICAL_H
#define TMCHECK_CHECK_FAST_CANONICAL_H

#include "base/intern.h"
#include "check/fast/memo.h"
#include "check/fast/pair.h"

typedef struct Canonicaliser {
    Heap *heap;
    Memo *memo;
    Symmetry symmetry;
    int txns;
    Renaming of_data, of_txns; // what the last call did, in this order
    Interner renamings;        // numbers them for the memo
    uint32_t *left_grid, *right_grid;
    Cell *cells;
    VECTOR(const Part *) children;
} Canonicaliser;

void canonicaliser_init(Canonicaliser *canon, Heap *heap, Memo *memo, int txns);

void canonicalise(Canonicaliser *canon, const Part **pair);

// Goes with memo_forget().
void canonicaliser_forget(Canonicaliser *canon);

#endif
