#include "thread.h"

#include "algorithm.h"
#include "reclaim.h"

#include <string.h>

Shared stm_shared = {.mutex = PTHREAD_MUTEX_INITIALIZER};

void stm_startup(void) {
    stm_shared.departed = (StmCounts){0, 0};
    const char *const path = getenv("STM_RECORD");
    if (!path || !*path) return;
    stm_shared.log_path = path;
    stm_shared.log = tmcheck_open(path);
    if (!stm_shared.log) stm_die(path, strerror(errno));
}

void stm_shutdown(void) {
    while (stm_shared.threads)
        stm_free_thread(stm_shared.threads);
    stm_reclaim_shutdown();
    const StmCounts counts = stm_counts();
    fprintf(stderr, "%s: %lu commits, %lu aborts\n", stm_variant.name, counts.commits,
            counts.aborts);
    if (tmcheck_close(stm_shared.log) != 0) stm_die(stm_shared.log_path, strerror(errno));
    stm_shared.log = NULL;
}

StmThread *stm_new_thread(void) {
    StmThread *const self = aligned_alloc(alignof(StmThread), sizeof *self);
    if (!self) stm_die("cannot add a thread", "out of memory");
    pthread_mutex_lock(&stm_shared.mutex);
    *self = (StmThread){
        .record = tmcheck_attach(stm_shared.log), .epoch = EPOCH_IDLE, .next = stm_shared.threads};
    stm_shared.threads = self;
    pthread_mutex_unlock(&stm_shared.mutex);
    return self;
}

static void add_counts(StmCounts *counts, StmThread *thread) {
    counts->commits += atomic_load_explicit(&thread->commits, memory_order_relaxed);
    counts->aborts += atomic_load_explicit(&thread->aborts, memory_order_relaxed);
}

void stm_free_thread(StmThread *self) {
    stm_reclaim_depart(self);
    pthread_mutex_lock(&stm_shared.mutex);
    StmThread **link = &stm_shared.threads;
    while (*link != self)
        link = &(*link)->next;
    *link = self->next;
    add_counts(&stm_shared.departed, self);
    pthread_mutex_unlock(&stm_shared.mutex);
    stm_access_set_free(&self->reads);
    stm_access_set_free(&self->writes);
    free(self->undo.items);
    free(self->locals.items);
    free(self);
}

StmCounts stm_counts(void) {
    pthread_mutex_lock(&stm_shared.mutex);
    StmCounts counts = stm_shared.departed;
    for (StmThread *thread = stm_shared.threads; thread; thread = thread->next)
        add_counts(&counts, thread);
    pthread_mutex_unlock(&stm_shared.mutex);
    return counts;
}
