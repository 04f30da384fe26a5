// The visible events of transactions, within the bounds of a check.
#ifndef TMCHECK_HISTORY_EVENT_H
#define TMCHECK_HISTORY_EVENT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_BOUND = 255 }; // of transactions, addresses and values each: a number fits in a byte

typedef struct Bounds {
    int txns, addrs, values;
} Bounds;

// The larger of the two in each place.
Bounds bounds_enlarged(Bounds a, Bounds b);

typedef enum EventKind {
    EVENT_NONE, // a silent step
    EVENT_BEGIN,
    EVENT_READ,
    EVENT_WRITE,
    EVENT_COMMIT,
    EVENT_OK,    // answers begin and write
    EVENT_VALUE, // answers read
    EVENT_COMMITTED,
    EVENT_ABORT,
} EventKind;

// Numbers count from 0. A field that the kind does not use is 0.
typedef struct Event {
    uint8_t kind, txn, addr, value;
} Event;

static inline bool is_invocation(EventKind kind) {
    return kind >= EVENT_BEGIN && kind <= EVENT_COMMIT;
}

static inline bool is_response(EventKind kind) {
    return kind >= EVENT_OK;
}

// One number per event, and 0 for a silent step.
static inline uint32_t event_code(Event event) {
    if (event.kind == EVENT_NONE) return 0;
    return event.kind | (uint32_t)event.txn << 8 | (uint32_t)event.addr << 16 |
           (uint32_t)event.value << 24;
}

static inline Event event_from_code(uint32_t code) {
    return (Event){(uint8_t)code, (uint8_t)(code >> 8), (uint8_t)(code >> 16),
                   (uint8_t)(code >> 24)};
}

// Whether each transaction begins once, alternates invocations with responses that fit them, and
// stops at its end.
bool events_are_well_formed(const Event *events, size_t count);

typedef struct EventText {
    char text[32];
} EventText;

EventText event_action(Event event); // "write a0 1", "-> ok"
EventText event_text(Event event);   // "T0 write a0 1", "T0 -> ok"

#endif
