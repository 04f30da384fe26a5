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
    Renaming swap;             // the identity between calls
    Interner renamings;        // numbers them for the memo
    uint32_t *left_grid, *right_grid;
    Cell *cells;
    VECTOR(const Part *) children;
} Canonicaliser;

void canonicaliser_init(Canonicaliser *canon, Heap *heap, Memo *memo, int txns);

void canonicalise(Canonicaliser *canon, const Part **pair);

// Whether exchanging the Cells `member` and `member` - 1, addresses or values, maps the pair to
// itself.
bool swap_changes_nothing(Canonicaliser *canon, const Part *const *pair, Axis axis, int member);

// Goes with memo_forget().
void canonicaliser_forget(Canonicaliser *canon);

#endif
