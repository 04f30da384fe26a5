// Small random models. Every one is well typed and has finitely many states.
#ifndef TMCHECK_DIFFERENTIAL_GENERATE_H
#define TMCHECK_DIFFERENTIAL_GENERATE_H

#include "random.h"

const char *generate_model(Heap *heap, Random *random);

// A generated model's coarse-grained abstraction: each operation is one step, and awaits what it
// used to spin for.
const char *make_atomic(Heap *heap, const char *model);

#endif
