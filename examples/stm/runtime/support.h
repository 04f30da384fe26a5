// Giving up, and arrays that grow.
#ifndef STM_SUPPORT_H
#define STM_SUPPORT_H

#include <stddef.h>

// Prints "stm: WHAT: WHY" and ends the process. STAMP's interface has no way to return an error.
_Noreturn void stm_die(const char *what, const char *why);

// Doubles an array, and updates its capacity.
void *stm_grow(void *items, size_t *capacity, size_t item_size);

#define ARRAY(Item)                                                                                \
    struct {                                                                                       \
        Item *items; /* NOLINT(bugprone-macro-parentheses): a type */                              \
        size_t count, capacity;                                                                    \
    }

#define APPEND(array, ...)                                                                         \
    do {                                                                                           \
        if ((array).count == (array).capacity)                                                     \
            (array).items = stm_grow((array).items, &(array).capacity, sizeof *(array).items);     \
        (array).items[(array).count++] = __VA_ARGS__;                                              \
    } while (0)

#endif
