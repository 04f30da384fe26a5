// A counterexample's trace in words, a row at a time, for any layout to arrange.
#ifndef TMCHECK_REPORT_NARRATION_H
#define TMCHECK_REPORT_NARRATION_H

#include "check/check.h"

typedef struct Phrase {
    char text[512];
} Phrase;

typedef enum RowKind { ROW_EVENT, ROW_ACCESS, ROW_FLUSH } RowKind;

typedef struct Row {
    RowKind kind;
    int txn;
    int depth; // 0 for an event, 1 within an operation, 2 within `atomic`
    Phrase phrase;
    Position position; // source is NULL if it has none
    bool offending;    // the response that is not allowed, or the failure
} Row;

// Calls visit() with each row in order. An invocation that is answered at once shares a row with
// its response, and a step that loads the same thing again says so only once.
void narrate(const Counterexample *counterexample, void (*visit)(void *context, const Row *row),
             void *context);

// "glb is 2", "mem[a0] = 1, buffered", "flush glb = 2, ahead of mem[a0] = 1".
Phrase access_phrase(const Trace *trace, size_t step, const Access *access);

// The stores that a transaction has buffered when the trace ends: "mem[a0] = 1, glb = 2", or "".
Phrase unflushed_phrase(const Trace *trace, int txn);

#endif
