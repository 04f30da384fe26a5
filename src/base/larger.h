// The larger of two ints.
#ifndef TMCHECK_BASE_LARGER_H
#define TMCHECK_BASE_LARGER_H

static inline int larger(int a, int b) {
    return a > b ? a : b;
}

#endif
