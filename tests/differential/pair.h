// One case of the differential test: two related models, and how to run them.
#ifndef TMCHECK_DIFFERENTIAL_PAIR_H
#define TMCHECK_DIFFERENTIAL_PAIR_H

#include "check/check.h"

enum { LEFT, RIGHT };

typedef struct Pair {
    uint64_t seed;
    const char *family; // how the models are related
    const char *texts[2];
    const char *built_in; // the specification that stands in for the right model, or NULL
    MemoryModel memories[2];
    Bounds bounds;
    int buffer_size;
    const char *root; // of the source tree, for the bundled models
} Pair;

// The pair that a seed stands for. It lives in `heap`.
Pair pair_make(Heap *heap, const char *root, uint64_t seed);

// The pair as a question for the checker, with no engine chosen. Unwinds if a model is wrong.
Query pair_compile(Heap *heap, const Pair *pair);

// Whether both models compile. It leaves the run recovered.
bool pair_compiles(Heap *heap, const Pair *pair);

#endif
