// An execution of a machine, in the detail that a person needs to follow it.
#ifndef TMCHECK_MACHINE_TRACE_H
#define TMCHECK_MACHINE_TRACE_H

#include "machine/machine.h"

typedef enum AccessKind {
    ACCESS_LOAD,      // found
    ACCESS_STORE,     // stored
    ACCESS_CAS,       // expected, stored, found: it succeeded if found == expected
    ACCESS_FETCH_ADD, // found, stored (the sum)
    ACCESS_SWAP,      // found, stored
    ACCESS_FENCE,     // no cell
    ACCESS_FLUSH,     // stored; no position
} AccessKind;

typedef struct Access {
    AccessKind kind;
    Position position;
    int cell; // of shared memory
    Cell found, stored, expected;
    bool buffered; // the store went into the buffer, or the load came from it
    bool atomic;   // made inside `atomic`
} Access;

typedef enum FailureKind { FAILURE_NONE, FAILURE_ASSERTION, FAILURE_FAULT } FailureKind;

static inline FailureKind pc_failure(int pc) {
    if (pc == PC_FAULTED) return FAILURE_FAULT;
    return pc == PC_HALTED ? FAILURE_ASSERTION : FAILURE_NONE;
}

typedef struct Failure {
    FailureKind kind;
    Position position;
    char message[256]; // "assertion failed", "index 3 is out of range for 'ring'"
    bool endless;      // a fault: the step never ends
} Failure;

// One transition: an event, or (EVENT_NONE) a step or a flush.
typedef struct TraceStep {
    int txn;
    Event event;
    const Access *accesses;
    size_t access_count;
    const Cell *state; // the whole state after it
} TraceStep;

typedef struct Trace {
    Machine machine;
    const Cell *initial_state;
    const TraceStep *steps;
    size_t step_count;
    Failure failure; // how the last step ended
} Trace;

#endif
