// Threads that share out numbered jobs. The caller is member 0.
#ifndef TMCHECK_BASE_TEAM_H
#define TMCHECK_BASE_TEAM_H

#include "base/heap.h"

typedef struct Team Team;
typedef void Job(void *context, int member, size_t number);

// The threads start when first needed and end when the heap closes. If the system refuses some, the
// others do their work.
Team *team_make(Heap *heap, int size);

// Does jobs 0 to count - 1, on all members if `together` and else on the caller alone. If one stops
// the run, this waits for the rest and then unwinds.
void team_run(Team *team, Job *job, void *context, size_t count, bool together);

#endif
