// What a thread knows of its transaction, and what all threads share.
#ifndef STM_THREAD_H
#define STM_THREAD_H

#include "../stm.h"
#include "access_set.h"

#include <pthread.h>
#include <stdalign.h>
#include <stdbool.h>
#include <tmcheck/record.h>

enum { CACHE_LINE = 128 }; // two lines of 64 bytes, which processors fetch in pairs

typedef struct Undo {
    Cell cell;
    uint64_t old;
} Undo;

// A block that has been freed, but that a transaction older than `epoch` may still read.
typedef struct Retired {
    void *block;
    uint64_t epoch;
} Retired;

struct StmThread {
    // The algorithm's.
    alignas(CACHE_LINE) uint64_t time; // `loc` in the models
    AccessSet reads, writes;           // of NORec
    ARRAY(Undo) undo;                  // of TML
    bool read_only, writes_done;       // the program's hints

    unsigned depth;      // of nested transactions; 0 outside
    uintptr_t stack_top; // frames below this were entered during the transaction
    ARRAY(Undo) locals;
    jmp_buf checkpoint, unused_checkpoint;
    tmcheck_thread *record; // NULL unless recording
    atomic_ulong commits, aborts;

    // See reclaim.h.
    _Atomic uint64_t epoch;
    ARRAY(void *) allocated, freed;
    ARRAY(Retired) retired;
    size_t dated; // how many of those have their epoch

    StmThread *next;
};

typedef struct Shared {
    alignas(CACHE_LINE) _Atomic uint64_t lock; // `glb` in the models: odd while a writer holds it
    alignas(CACHE_LINE) _Atomic uint64_t epoch;
    alignas(CACHE_LINE) pthread_mutex_t mutex; // guards the rest
    StmThread *threads;
    StmCounts departed;    // the counts of threads that have been freed
    ARRAY(void *) orphans; // and the blocks that they had retired
    tmcheck_log *log;
    const char *log_path;
} Shared;

// A global, because STAMP's interface has no handle for it.
extern Shared stm_shared;

#endif
