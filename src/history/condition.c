#include "history/condition.h"

#include <string.h>

const char *condition_name(Condition condition) {
    static const char *const names[] = {
        [CONDITION_NONE] = "",
        [CONDITION_OPACITY] = "opacity",
        [CONDITION_STRICT_SERIALIZABILITY] = "strict-serializability",
    };
    return names[condition];
}

Condition condition_named(const char *name) {
    for (Condition known = CONDITION_OPACITY; known <= CONDITION_STRICT_SERIALIZABILITY; known++)
        if (strcmp(name, condition_name(known)) == 0) return known;
    return CONDITION_NONE;
}
