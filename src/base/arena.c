#include "base/arena.h"

#include <string.h>

enum { SMALLEST_SLAB = 4096, LARGEST_SLAB = 2000 * 1024 };

typedef struct Slab {
    struct Slab *older;
    size_t size;
    uint64_t words[];
} Slab;

static void add_slab(Arena *arena, size_t needed) {
    size_t size = SMALLEST_SLAB + arena->bytes / 2;
    if (size > LARGEST_SLAB) size = LARGEST_SLAB;
    if (size < needed) size = needed;
    size = heap_round_up(arena->heap, sizeof(Slab) + size, 1) - sizeof(Slab);
    Slab *const slab = heap_alloc(arena->heap, 1, sizeof(Slab) + size);
    slab->older = arena->slab;
    slab->size = size;
    arena->slab = slab;
    arena->used = 0;
    arena->bytes += size;
}

void *arena_alloc(Arena *arena, size_t size) {
    size = (size + 7) / 8 * 8;
    if (!arena->slab || arena->used + size > arena->slab->size) add_slab(arena, size);
    void *const memory = arena->slab->words + arena->used / 8;
    arena->used += size;
    return memory;
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
    void *const copy = arena_alloc(arena, size);
    if (size) memcpy(copy, bytes, size);
    return copy;
}

void arena_reset(Arena *arena) {
    Slab *const kept = arena->slab;
    if (!kept) return;
    while (kept->older) {
        Slab *const slab = kept->older;
        kept->older = slab->older;
        heap_free(arena->heap, slab);
    }
    arena->used = 0;
    arena->bytes = kept->size;
}
