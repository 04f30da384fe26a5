// What differs between the runtimes: a library has one algorithm, and one file of variants/.
#ifndef STM_ALGORITHM_H
#define STM_ALGORITHM_H

#include "thread.h"

// When NORec answers a repeated read from its read set.
typedef enum Recall {
    RECALL_NEVER,
    RECALL_ALWAYS,
    RECALL_IF_READ_ONLY,
    RECALL_IF_WRITES_DONE,
} Recall;

typedef struct Variant {
    const char *name;
    Recall recall;
} Variant;

extern const Variant stm_variant;

// The operations of the model. False means abort, and stm_algorithm_abort() is called next.
void stm_algorithm_begin(StmThread *self);
bool stm_algorithm_read(StmThread *self, Cell cell, uint64_t *value);
bool stm_algorithm_write(StmThread *self, Cell cell, uint64_t value);
bool stm_algorithm_commit(StmThread *self);
void stm_algorithm_abort(StmThread *self);

#endif
