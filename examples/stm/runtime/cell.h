// A variable of the program's, of 1, 2, 4 or 8 bytes, accessed atomically and at its exact size.
//
// Loads acquire and stores release. So whoever loads a value that was stored under the sequence
// lock, and then looks at the lock, sees that it has been taken.
#ifndef STM_CELL_H
#define STM_CELL_H

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Cell {
    char *address;
    size_t size;
} Cell;

static inline uint64_t cell_load(Cell cell) {
    void *const at = cell.address;
    if (cell.size == 8) return atomic_load_explicit((_Atomic uint64_t *)at, memory_order_acquire);
    if (cell.size == 4) return atomic_load_explicit((_Atomic uint32_t *)at, memory_order_acquire);
    if (cell.size == 2) return atomic_load_explicit((_Atomic uint16_t *)at, memory_order_acquire);
    return atomic_load_explicit((_Atomic uint8_t *)at, memory_order_acquire);
}

static inline void cell_store(Cell cell, uint64_t value) {
    void *const at = cell.address;
    if (cell.size == 8)
        atomic_store_explicit((_Atomic uint64_t *)at, value, memory_order_release);
    else if (cell.size == 4)
        atomic_store_explicit((_Atomic uint32_t *)at, (uint32_t)value, memory_order_release);
    else if (cell.size == 2)
        atomic_store_explicit((_Atomic uint16_t *)at, (uint16_t)value, memory_order_release);
    else
        atomic_store_explicit((_Atomic uint8_t *)at, (uint8_t)value, memory_order_release);
}

// The aligned 8 bytes that hold a cell.
static inline char *cell_word(Cell cell) {
    return cell.address - (uintptr_t)cell.address % 8;
}

// Where a cell's bits lie in the value of its word.
static inline unsigned cell_shift(Cell cell) {
    const size_t offset = (uintptr_t)cell.address % 8;
    return 8 * (unsigned)(__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 8 - cell.size - offset : offset);
}

static inline uint64_t cell_mask(Cell cell) {
    return UINT64_MAX >> (64 - 8 * cell.size) << cell_shift(cell);
}

#endif
