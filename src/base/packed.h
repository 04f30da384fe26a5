// An append-only table of rows of numbers, each stored in as few bits as its largest peer needs.
#ifndef TMCHECK_BASE_PACKED_H
#define TMCHECK_BASE_PACKED_H

#include "base/heap.h"

#include <string.h>

enum { MAX_PACKED_GROUPS = 6 };

// Adjacent fields of one width.
typedef struct PackedGroup {
    uint16_t fields;
    uint8_t bits;
} PackedGroup;

// Start from a heap and each group's number of fields.
typedef struct Packed {
    Heap *heap;
    PackedGroup groups[MAX_PACKED_GROUPS];
    uint8_t *bytes;
    size_t row_bytes, count, capacity_bytes;
} Packed;

void packed_append(Packed *table, const uint32_t *fields);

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
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
            word = __builtin_bswap64(word);
#endif
            *fields++ = (uint32_t)(word >> bit % 8 & mask);
        }
    }
}

#endif
