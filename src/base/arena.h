// Many small allocations of one thread, which never move and are given up together.
#ifndef TMCHECK_BASE_ARENA_H
#define TMCHECK_BASE_ARENA_H

#include "base/heap.h"

// Start from {.heap = ...}.
typedef struct Arena {
    Heap *heap;
    struct Slab *slab; // the newest and largest
    size_t used;       // of that slab
    size_t bytes;      // of all slabs
} Arena;

// Room that is aligned for a pointer, and not zeroed.
void *arena_alloc(Arena *arena, size_t size);
void *arena_copy(Arena *arena, const void *bytes, size_t size);

// Forgets every allocation, and keeps one slab for reuse.
void arena_reset(Arena *arena);

#endif
