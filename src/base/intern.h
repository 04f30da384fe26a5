// Numbers byte strings from 0, in order of first sight. For one thread.
#ifndef TMCHECK_BASE_INTERN_H
#define TMCHECK_BASE_INTERN_H

#include "base/arena.h"
#include "base/vector.h"

typedef struct Interned {
    const void *bytes; // a copy that never moves, aligned for a pointer
    uint32_t size, hash;
} Interned;

typedef struct Interner {
    Arena arena;
    VECTOR(Interned) strings; // by number
    uint32_t *slots;          // number + 1, or 0
    size_t slot_count;
} Interner;

Interner interner_make(Heap *heap);

// The string's number. `is_new` may be NULL.
uint32_t intern(Interner *interner, const void *bytes, size_t size, bool *is_new);

static inline const void *interned(const Interner *interner, uint32_t number) {
    return interner->strings.items[number].bytes;
}

void interner_reset(Interner *interner);

#endif
