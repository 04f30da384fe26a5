// Transactional allocation, and freeing by epochs.
//
// A doomed transaction loads from a block before it finds out that the block was unlinked, so the
// block must outlive it. Every attempt announces the epoch in which it began. A thread that has
// retired a batch of blocks starts a new epoch, and frees those from before the oldest announced.
#ifndef STM_RECLAIM_H
#define STM_RECLAIM_H

#include "thread.h"

#define EPOCH_IDLE UINT64_MAX

// Around each attempt at a transaction.
void stm_reclaim_begin(StmThread *self);
void stm_reclaim_commit(StmThread *self);
void stm_reclaim_abort(StmThread *self);

// Leaves what cannot be freed yet to the other threads. It does not wait for them.
void stm_reclaim_depart(StmThread *self);

// After the last thread has departed.
void stm_reclaim_shutdown(void);

#endif
