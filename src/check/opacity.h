// Opacity and strict serializability, exactly, as observers.
#ifndef TMCHECK_CHECK_OPACITY_H
#define TMCHECK_CHECK_OPACITY_H

#include "check/observer.h"
#include "history/condition.h"

// It also rejects an event that no transaction could produce at that point.
const Observer *condition_observer(Heap *heap, Bounds bounds, Condition condition);

#endif
