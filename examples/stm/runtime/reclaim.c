#include "reclaim.h"

#include <string.h>

enum { BATCH = 64 };

// Announcements are made and read by read-modify-writes, so that one of the two comes first: either
// the reader sees the attempt, or the attempt sees all that the reader has unlinked.
void stm_reclaim_begin(StmThread *self) {
    const uint64_t epoch = atomic_load_explicit(&stm_shared.epoch, memory_order_acquire);
    atomic_exchange_explicit(&self->epoch, epoch, memory_order_acq_rel);
}

static uint64_t oldest_announced(void) {
    uint64_t oldest = EPOCH_IDLE;
    for (StmThread *thread = stm_shared.threads; thread; thread = thread->next) {
        const uint64_t epoch = atomic_fetch_add_explicit(&thread->epoch, 0, memory_order_acq_rel);
        if (epoch < oldest) oldest = epoch;
    }
    return oldest;
}

static void collect(StmThread *self) {
    pthread_mutex_lock(&stm_shared.mutex);
    while (stm_shared.orphans.count)
        APPEND(self->retired, (Retired){stm_shared.orphans.items[--stm_shared.orphans.count], 0});
    const uint64_t now = atomic_fetch_add_explicit(&stm_shared.epoch, 1, memory_order_acq_rel) + 1;
    const uint64_t oldest = oldest_announced();
    pthread_mutex_unlock(&stm_shared.mutex);

    Retired *const retired = self->retired.items;
    for (size_t i = self->dated; i < self->retired.count; i++)
        retired[i].epoch = now;
    size_t safe = 0;
    while (safe < self->retired.count && retired[safe].epoch <= oldest)
        free(retired[safe++].block);
    self->dated = self->retired.count -= safe;
    if (safe) memmove(retired, retired + safe, self->retired.count * sizeof *retired);
}

static void retire_freed(StmThread *self) {
    while (self->freed.count)
        APPEND(self->retired, (Retired){self->freed.items[--self->freed.count], 0});
    if (self->retired.count - self->dated >= BATCH) collect(self);
}

void stm_reclaim_commit(StmThread *self) {
    atomic_store_explicit(&self->epoch, EPOCH_IDLE, memory_order_release);
    self->allocated.count = 0;
    retire_freed(self);
}

// No read returns what an aborted transaction wrote, so no other thread knows of its blocks.
void stm_reclaim_abort(StmThread *self) {
    atomic_store_explicit(&self->epoch, EPOCH_IDLE, memory_order_release);
    self->freed.count = 0;
    while (self->allocated.count)
        free(self->allocated.items[--self->allocated.count]);
}

void stm_reclaim_depart(StmThread *self) {
    collect(self);
    pthread_mutex_lock(&stm_shared.mutex);
    for (size_t i = 0; i < self->retired.count; i++)
        APPEND(stm_shared.orphans, self->retired.items[i].block);
    pthread_mutex_unlock(&stm_shared.mutex);
    free(self->retired.items);
    free(self->allocated.items);
    free(self->freed.items);
}

void stm_reclaim_shutdown(void) {
    while (stm_shared.orphans.count)
        free(stm_shared.orphans.items[--stm_shared.orphans.count]);
    free(stm_shared.orphans.items);
    memset(&stm_shared.orphans, 0, sizeof stm_shared.orphans);
}

void *stm_malloc(StmThread *self, size_t size) {
    void *const block = malloc(size);
    if (!block) return NULL;
    if (self->depth) APPEND(self->allocated, block);
    tmcheck_reuse(self->record, block, size);
    return block;
}

void stm_free(StmThread *self, void *block) {
    if (!block) return;
    APPEND(self->freed, block);
    if (!self->depth) retire_freed(self);
}
