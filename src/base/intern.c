// Linear probing in a table that is a power of two long and at most half full.
#include "base/intern.h"

#include "base/hash.h"

#include <string.h>

Interner interner_make(Heap *heap) {
    return (Interner){.arena = {.heap = heap}};
}

static void grow(Interner *interner) {
    Heap *const heap = interner->arena.heap;
    const size_t count = interner->slot_count ? 2 * interner->slot_count : 16;
    if (count > UINT32_MAX) run_stop(heap->run, STOP_CAPACITY);
    uint32_t *const slots = NEW_ARRAY(heap, uint32_t, count);
    for (uint32_t number = 0; number < interner->strings.count; number++) {
        size_t at = interner->strings.items[number].hash & (count - 1);
        while (slots[at])
            at = (at + 1) & (count - 1);
        slots[at] = number + 1;
        if (number % 0x10000 == 0xffff) run_poll(heap->run);
    }
    heap_free(heap, interner->slots);
    interner->slots = slots;
    interner->slot_count = count;
}

uint32_t intern(Interner *interner, const void *bytes, size_t size, bool *is_new) {
    if (size > UINT32_MAX) run_stop(interner->arena.heap->run, STOP_CAPACITY);
    if (2 * interner->strings.count >= interner->slot_count) grow(interner);
    const uint32_t hash = (uint32_t)hash_bytes(bytes, size);
    const size_t mask = interner->slot_count - 1;
    size_t at = hash & mask;
    if (is_new) *is_new = false;
    for (; interner->slots[at]; at = (at + 1) & mask) {
        const uint32_t number = interner->slots[at] - 1;
        const Interned *const known = &interner->strings.items[number];
        if (known->hash != hash || known->size != size) continue;
        if (size == 0 || memcmp(known->bytes, bytes, size) == 0) return number;
    }
    const Interned string = {arena_copy(&interner->arena, bytes, size), (uint32_t)size, hash};
    PUSH(interner->arena.heap, interner->strings, string);
    interner->slots[at] = (uint32_t)interner->strings.count;
    if (is_new) *is_new = true;
    return interner->slots[at] - 1;
}

void interner_reset(Interner *interner) {
    // Clearing only the runs in use keeps a reset cheap after the table has once been large.
    const size_t mask = interner->slot_count - 1;
    for (size_t i = 0; i < interner->strings.count; i++)
        for (size_t at = interner->strings.items[i].hash & mask; interner->slots[at];
             at = (at + 1) & mask)
            interner->slots[at] = 0;
    interner->strings.count = 0;
    arena_reset(&interner->arena);
}
