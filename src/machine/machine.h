// A program under a memory model: the layout of its states.
//
// A transaction's state, its "local", is [pc][answer][stores buffered][BUFSIZE x (cell,
// value)][frame]. A whole state is the shared memory followed by every transaction's local.
#ifndef TMCHECK_MACHINE_MACHINE_H
#define TMCHECK_MACHINE_MACHINE_H

#include "lang/program.h"

typedef enum MemoryModel { MEMORY_SC, MEMORY_TSO, MEMORY_PSO } MemoryModel;

enum { MAX_BUFFER_SIZE = 64 };

enum { LOCAL_PC, LOCAL_ANSWER, LOCAL_BUFFERED, LOCAL_BUFFER };

// Where a transaction is when it is at no instruction.
enum {
    PC_UNBEGUN = -1,
    PC_IDLE = -2,     // between operations
    PC_FINISHED = -3, // committed or aborted
    PC_HALTED = -4,   // failed an assertion
    PC_FAULTED = -5,
    PC_READY = -32, // plus the EventKind of the response that is due; LOCAL_ANSWER holds its value
};

typedef struct Machine {
    const Program *program;
    MemoryModel memory;
    int buffer_size; // 0 under SC
    bool reset_dead; // zero the variables that cannot be read again
    // The next key of a `for` ends its step. This adds no history. But a model cannot pick the
    // order, so an order in which it gets stuck must be a state, and not just a way that is not
    // enabled.
    bool commits_to_order;
    int frame_offset, local_cells, state_cells;
} Machine;

Machine machine_make(const Program *program, MemoryModel memory, int buffer_size, bool reset_dead);

void machine_initial_shared(const Machine *machine, Cell *shared);
void machine_initial_local(const Machine *machine, int txn, Cell *local);

// Zeroes what a local at rest need not keep.
void machine_tidy(const Machine *machine, Cell *local);

// The invocations that a transaction may make at this pc, numbered from 0, with `txn` left as 0.
int machine_call_count(const Machine *machine, int pc);
Event machine_call(const Machine *machine, int pc, int number);

static inline bool pc_is_ready(int pc) {
    return pc > PC_READY && pc <= PC_READY + EVENT_ABORT;
}

// Gives the response of a local that is ready, with `txn` left as 0, and moves the local past it.
Event machine_respond(Cell *local);

// Where a transaction's local starts in a whole state.
static inline int machine_local_offset(const Machine *machine, int txn) {
    return machine->program->shared_cells + txn * machine->local_cells;
}

const char *memory_model_name(MemoryModel memory); // "SC", "TSO", "PSO"

#endif
