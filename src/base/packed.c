// Rows start on a byte, and fields go from the low bit up. The buffer is always a word longer than
// its rows, so that any field can be read with one load.
#include "base/packed.h"

static void reserve(Packed *table, size_t rows, size_t row_bytes) {
    const size_t needed = rows * row_bytes + sizeof(uint64_t);
    if (needed <= table->capacity_bytes) return;
    const size_t larger = needed < 0x20000 ? 2 * needed + 256 : needed + needed / 8;
    table->bytes = heap_resize(table->heap, table->bytes, larger, 1);
    table->capacity_bytes = larger;
}

static void write_row(Packed *table, size_t row, const uint32_t *fields) {
    uint8_t *out = table->bytes + row * table->row_bytes;
    uint64_t pending = 0;
    unsigned pending_bits = 0;
    for (int g = 0; g < MAX_PACKED_GROUPS; g++) {
        const PackedGroup group = table->groups[g];
        for (int i = 0; i < group.fields; i++) {
            pending |= (uint64_t)*fields++ << pending_bits;
            for (pending_bits += group.bits; pending_bits >= 8; pending_bits -= 8, pending >>= 8)
                *out++ = (uint8_t)pending;
        }
    }
    if (pending_bits) *out = (uint8_t)pending;
}

// Rewrites the rows in place, from the last, since each moves up.
static void widen(Packed *table, const PackedGroup *groups) {
    size_t bits = 0;
    size_t field_count = 0;
    for (int g = 0; g < MAX_PACKED_GROUPS; g++) {
        bits += (size_t)groups[g].fields * groups[g].bits;
        field_count += groups[g].fields;
    }
    reserve(table, table->count, (bits + 7) / 8);
    uint32_t *const fields = NEW_ARRAY(table->heap, uint32_t, field_count);
    const Packed narrow = *table;
    memcpy(table->groups, groups, sizeof table->groups);
    table->row_bytes = (bits + 7) / 8;
    for (size_t row = table->count; row-- > 0;) {
        packed_read(&narrow, row, MAX_PACKED_GROUPS, fields);
        write_row(table, row, fields);
    }
    heap_free(table->heap, fields);
}

void packed_append(Packed *table, const uint32_t *fields) {
    PackedGroup groups[MAX_PACKED_GROUPS];
    bool fits = true;
    const uint32_t *field = fields;
    for (int g = 0; g < MAX_PACKED_GROUPS; g++) {
        groups[g] = table->groups[g];
        uint64_t used = 0;
        for (int i = 0; i < groups[g].fields; i++)
            used |= *field++;
        for (; used >> groups[g].bits; groups[g].bits++)
            fits = false;
    }
    if (!fits) widen(table, groups);
    reserve(table, table->count + 1, table->row_bytes);
    write_row(table, table->count++, fields);
}
