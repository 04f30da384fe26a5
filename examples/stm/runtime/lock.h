// The one sequence lock on which TML and NORec rest. It has 64 bits, and so never wraps.
#ifndef STM_LOCK_H
#define STM_LOCK_H

#include "thread.h"

#include <sched.h>

enum { SPINS_BEFORE_YIELD = 1024 };

static inline uint64_t lock_time(void) {
    return atomic_load_explicit(&stm_shared.lock, memory_order_acquire);
}

// Waits for a time at which no writer holds the lock. The writer may need this thread's core.
static inline uint64_t lock_even_time(void) {
    for (unsigned spins = 1;; spins++) {
        const uint64_t time = lock_time();
        if (time % 2 == 0) return time;
        if (spins % SPINS_BEFORE_YIELD == 0) sched_yield();
    }
}

// Succeeds if the time is still `even`. A spurious failure would abort a TML writer for no reason.
static inline bool lock_take(uint64_t even) {
    return atomic_compare_exchange_strong_explicit(&stm_shared.lock, &even, even + 1,
                                                   memory_order_acq_rel, memory_order_acquire);
}

static inline void lock_release(uint64_t even) {
    atomic_store_explicit(&stm_shared.lock, even, memory_order_release);
}

#endif
