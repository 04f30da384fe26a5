// Buckets are never cleared. One is in use only if it points at an indexed access that hashes to
// it, and such an access would have overwritten whatever an earlier transaction left there.
#include "access_set.h"

#include <stdbool.h>
#include <stdlib.h>

// A set of up to this many is scanned, and not hashed. docs/norec2.md tries SIZE_MAX as well.
#ifndef STM_SCAN_LIMIT
#define STM_SCAN_LIMIT 8
#endif

#define NONE SIZE_MAX

static bool same_cell(Cell a, Cell b) {
    return a.address == b.address && a.size == b.size;
}

static size_t bucket_of(const AccessSet *set, Cell cell) {
    const uint64_t hash = (uintptr_t)cell.address * UINT64_C(0x9E3779B97F4A7C15);
    return (size_t)(hash >> 32) & (set->bucket_count - 1);
}

static size_t first_in(const AccessSet *set, size_t bucket) {
    const size_t first = set->buckets[bucket];
    if (first >= set->indexed) return NONE;
    return bucket_of(set, set->list.items[first].cell) == bucket ? first : NONE;
}

static void catch_up(AccessSet *set) {
    if (set->bucket_count < 2 * set->list.capacity) {
        free(set->buckets);
        set->bucket_count = 2 * set->list.capacity;
        set->buckets = calloc(set->bucket_count, sizeof *set->buckets);
        if (!set->buckets) stm_die("cannot extend a transaction", "out of memory");
        set->indexed = 0;
    }
    for (; set->indexed < set->list.count; set->indexed++) {
        Access *const access = &set->list.items[set->indexed];
        const size_t bucket = bucket_of(set, access->cell);
        access->next = first_in(set, bucket);
        set->buckets[bucket] = set->indexed;
    }
}

Access *stm_access_set_find(AccessSet *set, Cell cell) {
    Access *const items = set->list.items;
    if (set->list.count <= STM_SCAN_LIMIT) {
        for (size_t i = set->list.count; i-- > 0;)
            if (same_cell(items[i].cell, cell)) return &items[i];
        return NULL;
    }
    catch_up(set);
    for (size_t i = first_in(set, bucket_of(set, cell)); i != NONE; i = items[i].next)
        if (same_cell(items[i].cell, cell)) return &items[i];
    return NULL;
}

void stm_access_set_free(AccessSet *set) {
    free(set->list.items);
    free(set->buckets);
}
