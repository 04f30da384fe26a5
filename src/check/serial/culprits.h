// Cuts a violation down to the few transactions, and the few of their operations, that matter.
#ifndef TMCHECK_CHECK_SERIAL_CULPRITS_H
#define TMCHECK_CHECK_SERIAL_CULPRITS_H

#include "check/serial/serial.h"

typedef struct Culprits {
    // A history in its own right, with the names, lines and initial values of the whole. It ends
    // with the first bad event, and violates the condition there and no earlier.
    const History *history;
    const uint32_t *events; // by event of that history, its index in the whole
} Culprits;

// `violation` is what serial_check() gave for the same history and condition.
//
// Leaving things out never makes the violation: with each read come all the writes that it could
// have got its value from. If there is none, the latest write of that value comes instead (aborted,
// uncommitted or overwritten), so a value that seems never to have been written never was.
//
// The effort is bounded, so the result is small but not always the smallest. It is large where the
// reason is: a long transaction may have had thousands of chances to see a value that repeats.
Culprits serial_culprits(Heap *heap, const History *history, Condition condition,
                         const SerialResult *violation);

#endif
