// A program to run on the STM runtimes: shared data, and a mix of transactions on it.
#ifndef BENCH_STM_WORKLOAD_H
#define BENCH_STM_WORKLOAD_H

#include <stdbool.h>
#include <stdint.h>
#include <stm.h>

typedef struct Worker {
    STM_THREAD_T *stm;
    uint64_t random;
    long added; // elements, less those removed
    long wrong; // transactions that saw a broken invariant
} Worker;

typedef struct Workload {
    const char *name;
    void *(*create)(Worker *worker);
    void (*operate)(Worker *worker, void *data); // one transaction, chosen at random
    // Frees the data, and tells whether its invariant held. `added` is the sum over all workers.
    bool (*finish)(void *data, long added);
} Workload;

extern const Workload bank_workload, list_workload, reservations_workload;

// A function that begins a transaction does no more than call another, which stays out of line so
// that none of its variables are in the frame that an abort jumps back to.
#define TRANSACTION_BODY __attribute__((noinline)) static

static inline long random_below(Worker *worker, long limit) {
    worker->random = worker->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (long)((worker->random >> 32) * (uint64_t)limit >> 32);
}

// Ends the process if an allocation has failed.
void *allocated(void *block);

#endif
