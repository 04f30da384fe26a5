// Rows start on a byte, and fields go from the low bit up. The buffer is always a word longer than
// its rows, so that any field can be read with one load, and written with one store.
#include "base/packed.h"

static void reserve(Packed *table, size_t rows) {
    const size_t needed = rows * table->row_bytes + sizeof(uint64_t);
    if (needed <= table->capacity_bytes) return;
    const size_t larger =
        heap_round_up(table->heap, needed < 0x20000 ? 2 * needed + 256 : needed + needed / 16, 1);
    table->bytes = heap_resize(table->heap, table->bytes, larger, 1);
    table->capacity_bytes = larger;
}

// This may overwrite the word after the row.
static void write_row(Packed *table, size_t row, const uint32_t *fields) {
    uint8_t *out = table->bytes + row * table->row_bytes;
    uint64_t pending = 0;
    unsigned pending_bits = 0;
    for (int g = 0; g < MAX_PACKED_GROUPS; g++) {
        const PackedGroup group = table->groups[g];
        for (int i = 0; i < group.fields; i++) {
            pending |= (uint64_t)*fields++ << pending_bits;
            pending_bits += group.bits;
            memcpy(out, &(uint64_t){little_endian(pending)}, sizeof pending);
            out += pending_bits / 8;
            pending >>= pending_bits / 8 * 8;
            pending_bits %= 8;
        }
    }
}

// Every group gets a bit to spare, so that copying the table is seldom needed.
static void widen(Packed *table) {
    Packed wide = {.heap = table->heap};
    size_t bits = 0;
    size_t field_count = 0;
    for (int g = 0; g < MAX_PACKED_GROUPS; g++) {
        PackedGroup group = table->groups[g];
        while (group.bits < 32 && (uint64_t)group.used * 2 >> group.bits)
            group.bits++;
        wide.groups[g] = group;
        bits += (size_t)group.fields * group.bits;
        field_count += group.fields;
    }
    wide.row_bytes = (bits + 7) / 8;
    reserve(&wide, table->count + 1);
    uint32_t *const fields = NEW_ARRAY(table->heap, uint32_t, field_count);
    for (; wide.count < table->count; wide.count++) {
        packed_read(table, wide.count, MAX_PACKED_GROUPS, fields);
        write_row(&wide, wide.count, fields);
        if (wide.count % 0x10000 == 0xffff) run_poll(table->heap->run);
    }
    heap_free(table->heap, fields);
    heap_free(table->heap, table->bytes);
    *table = wide;
}

void packed_append(Packed *table, const uint32_t *fields) {
    uint64_t excess = 0;
    const uint32_t *field = fields;
    for (int g = 0; g < MAX_PACKED_GROUPS; g++) {
        uint32_t used = table->groups[g].used;
        for (int i = 0; i < table->groups[g].fields; i++)
            used |= *field++;
        table->groups[g].used = used;
        excess |= (uint64_t)used >> table->groups[g].bits;
    }
    if (excess || !table->bytes) widen(table);
    reserve(table, table->count + 1);
    write_row(table, table->count++, fields);
}
