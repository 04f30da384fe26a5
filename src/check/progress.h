// Progress is two properties.
//
// From every reachable state, all transactions can still finish. The searches check that when
// Search.must_finish is set.
//
// A transaction that begins after all others that began have finished, with their buffers drained,
// and that then runs alone, never aborts. That is an observer.
#ifndef TMCHECK_CHECK_PROGRESS_H
#define TMCHECK_CHECK_PROGRESS_H

#include "check/observer.h"

const Observer *lone_abort_observer(Heap *heap, Bounds bounds);

#endif
