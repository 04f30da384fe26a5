// A read set or a write set: accesses in the order in which they were added.
//
// Adding only appends. A hash index catches up when something is looked for, so that a set that is
// never searched, like NORec's read set, does not pay for one.
#ifndef STM_ACCESS_SET_H
#define STM_ACCESS_SET_H

#include "cell.h"
#include "support.h"

typedef struct Access {
    Cell cell;
    uint64_t value;
    uint64_t mask; // in a write set, the bits of `value` that have been written
    size_t next;   // in its bucket
} Access;

// Start from all zeros.
typedef struct AccessSet {
    ARRAY(Access) list;
    size_t indexed; // how many of the list are in the buckets
    size_t *buckets;
    size_t bucket_count;
} AccessSet;

static inline void access_set_add(AccessSet *set, Cell cell, uint64_t value, uint64_t mask) {
    APPEND(set->list, (Access){.cell = cell, .value = value, .mask = mask});
}

static inline void access_set_clear(AccessSet *set) {
    set->list.count = set->indexed = 0;
}

// The latest access to exactly this cell, or NULL. Adding to the set may move it.
Access *stm_access_set_find(AccessSet *set, Cell cell);

void stm_access_set_free(AccessSet *set);

#endif
