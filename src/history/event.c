#include "history/event.h"

#include "base/larger.h"

#include <stdio.h>

Bounds bounds_enlarged(Bounds a, Bounds b) {
    return (Bounds){larger(a.txns, b.txns), larger(a.addrs, b.addrs), larger(a.values, b.values)};
}

static bool may_follow(EventKind before, EventKind kind) {
    switch (kind) {
    case EVENT_BEGIN: return before == EVENT_NONE;
    case EVENT_READ:
    case EVENT_WRITE:
    case EVENT_COMMIT: return before == EVENT_OK || before == EVENT_VALUE;
    case EVENT_OK: return before == EVENT_BEGIN || before == EVENT_WRITE;
    case EVENT_VALUE: return before == EVENT_READ;
    case EVENT_COMMITTED: return before == EVENT_COMMIT;
    case EVENT_ABORT: return is_invocation(before);
    default: return false;
    }
}

bool events_are_well_formed(const Event *events, size_t count) {
    uint8_t latest[UINT8_MAX + 1] = {EVENT_NONE};
    for (size_t i = 0; i < count; i++) {
        if (!may_follow(latest[events[i].txn], events[i].kind)) return false;
        latest[events[i].txn] = events[i].kind;
    }
    return true;
}

EventText event_action(Event event) {
    static const char *const words[] = {
        [EVENT_NONE] = "",    [EVENT_BEGIN] = "begin",    [EVENT_COMMIT] = "commit",
        [EVENT_OK] = "-> ok", [EVENT_ABORT] = "-> abort", [EVENT_COMMITTED] = "-> committed",
    };
    EventText out;
    if (event.kind == EVENT_READ)
        (void)snprintf(out.text, sizeof out.text, "read a%d", event.addr);
    else if (event.kind == EVENT_WRITE)
        (void)snprintf(out.text, sizeof out.text, "write a%d %d", event.addr, event.value);
    else if (event.kind == EVENT_VALUE)
        (void)snprintf(out.text, sizeof out.text, "-> %d", event.value);
    else
        (void)snprintf(out.text, sizeof out.text, "%s", words[event.kind]);
    return out;
}

EventText event_text(Event event) {
    EventText out;
    (void)snprintf(out.text, sizeof out.text, "T%d %.24s", event.txn, event_action(event).text);
    return out;
}
