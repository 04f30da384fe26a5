// An append-only table of rows of numbers, each stored in about as few bits as its peers need.
#ifndef TMCHECK_BASE_PACKED_H
#define TMCHECK_BASE_PACKED_H

#include "base/heap.h"

#include <string.h>

enum { MAX_PACKED_GROUPS = 6 };

// Adjacent fields of one width.
typedef struct PackedGroup {
    uint16_t fields;
    uint8_t bits;
    uint32_t used; // all its numbers or-ed together
} PackedGroup;

// Start from a heap and each group's number of fields and least width.
typedef struct Packed {
    Heap *heap;
    PackedGroup groups[MAX_PACKED_GROUPS];
    uint8_t *bytes;
    size_t row_bytes, count, capacity_bytes;
} Packed;

void packed_append(Packed *table, const uint32_t *fields);

// Converts between a word and its bytes in the table, which go from the low one up.
static inline uint64_t little_endian(uint64_t word) {
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
}

static inline const uint8_t *packed_row(const Packed *table, size_t row) {
    return table->bytes + row * table->row_bytes;
}

// Reads the fields of the first `groups` groups.
static inline void packed_read(const Packed *table, size_t row, int groups, uint32_t *fields) {
    const uint8_t *const bytes = packed_row(table, row);
    size_t bit = 0;
    for (int g = 0; g < groups; g++) {
        const PackedGroup group = table->groups[g];
        const uint64_t mask = ((uint64_t)1 << group.bits) - 1;
        for (int i = 0; i < group.fields; i++, bit += group.bits) {
            uint64_t word;
            memcpy(&word, bytes + bit / 8, sizeof word);
            *fields++ = (uint32_t)(little_endian(word) >> bit % 8 & mask);
        }
    }
}

#endif
