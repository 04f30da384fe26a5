// Growable arrays in a heap. All zeros is an empty vector; growing one moves its items.
#ifndef TMCHECK_BASE_VECTOR_H
#define TMCHECK_BASE_VECTOR_H

#include "base/heap.h"

// NOLINTBEGIN(bugprone-macro-parentheses,bugprone-sizeof-expression): the arguments are types
#define VECTOR(Item)                                                                               \
    struct {                                                                                       \
        Item *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

// Makes room for `extra` more items.
#define RESERVE(heap, vector, extra)                                                               \
    ((vector).items = vector_reserve(heap, (vector).items, &(vector).capacity,                     \
                                     (vector).count + (size_t)(extra), sizeof *(vector).items))
// NOLINTEND(bugprone-macro-parentheses,bugprone-sizeof-expression)

// Appends an item, whose expression must not itself use the vector.
#define PUSH(heap, vector, ...)                                                                    \
    (RESERVE(heap, vector, 1), (void)((vector).items[(vector).count++] = (__VA_ARGS__)))

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

static inline void *vector_reserve(Heap *heap, void *items, size_t *capacity, size_t needed,
                                   size_t item_size) {
    if (items && needed <= *capacity) return items;
    const size_t larger = needed + needed / 2 + 4;
    void *const moved = heap_resize(heap, items, larger, item_size);
    *capacity = larger;
    return moved;
}

#endif
