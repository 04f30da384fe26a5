// What one transaction can do next. None of it depends on which transaction it is.
#ifndef TMCHECK_MACHINE_STEP_H
#define TMCHECK_MACHINE_STEP_H

#include "base/intern.h"
#include "machine/execute.h"

// After a failure the transaction is at PC_HALTED or PC_FAULTED, and the others can go on.
typedef struct StepEnd {
    const Cell *shared;
    Cell *local;
    const Failure *failure; // or NULL
    const Access *accesses; // if the execution is tracing
    size_t access_count;
} StepEnd;

// A choice within a step that has options left to try.
typedef struct OpenChoice {
    uint32_t state;
    int option;
    size_t access_count;
} OpenChoice;

// For one thread. Each call replaces `outcomes`, which may hold one outcome twice.
typedef struct Stepper {
    Execution execution;
    VECTOR(StepEnd) outcomes;
    Arena arena;
    Interner choice_states;
    VECTOR(bool) is_open; // by choice state
    VECTOR(OpenChoice) choices;
} Stepper;

Stepper stepper_make(Heap *heap, const Machine *machine);

// Makes one of machine_call()'s invocations, and computes up to the operation's first boundary.
// That touches nothing shared: the outcomes' `shared` is meaningless.
void stepper_invoke(Stepper *stepper, const Cell *local, Event call);

// The next step of the code, if the transaction is at an instruction.
void stepper_run_code(Stepper *stepper, const Cell *shared, const Cell *local);

// Every silent transition: that step, and each possible flush.
void stepper_step(Stepper *stepper, const Cell *shared, const Cell *local);

#endif
