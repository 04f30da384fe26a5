// Plants one small change in a model.
#ifndef TMCHECK_DIFFERENTIAL_MUTATE_H
#define TMCHECK_DIFFERENTIAL_MUTATE_H

#include "random.h"

// It works on the text and knows nothing of types or scopes, so the result may not compile, and it
// may be unchanged.
const char *mutate(Heap *heap, Random *random, const char *model);

#endif
