#include "history/event.h"

#include <stdio.h>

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
