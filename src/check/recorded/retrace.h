// One execution out of the many that a node of the search stands for.
#ifndef TMCHECK_CHECK_RECORDED_RETRACE_H
#define TMCHECK_CHECK_RECORDED_RETRACE_H

#include "check/recorded/follow.h"

// The way to the follower's failure if it met one, and else through the whole history. Each step
// has been run again. The trace lives in `heap`, and has no states: with hundreds of transactions
// they would outweigh the search.
Trace retrace(Heap *heap, Follower *follower);

#endif
