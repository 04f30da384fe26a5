#include "report/html/readings.h"

#include <stdlib.h>
#include <string.h>

Readings readings_make(Heap *heap) {
    return (Readings){heap, .latest = sparse_make(heap)};
}

static uint64_t key_of(Gauge gauge) {
    return (uint64_t)(gauge.lane - SHARED_LANE) << 40 | (uint64_t)gauge.section << 32 | gauge.slot;
}

static Reading *open_reading(Readings *readings, Gauge gauge) {
    const uint64_t number = *sparse_slot(readings->latest, key_of(gauge));
    return number ? &readings->all.items[number - 1] : NULL;
}

Reading *readings_set(Readings *readings, Gauge gauge, const char *name, const char *value) {
    Heap *const heap = readings->heap;
    Reading *const open = open_reading(readings, gauge);
    if (open && strcmp(open->value, value) == 0) return open;
    if (open) open->until = readings->step;
    const Reading reading = {gauge, heap_format(heap, "%s", name), heap_format(heap, "%s", value),
                             open ? open->value : NULL, .from = readings->step};
    PUSH(heap, readings->all, reading);
    *sparse_slot(readings->latest, key_of(gauge)) = readings->all.count;
    return &readings->all.items[readings->all.count - 1];
}

void readings_drop(Readings *readings, Gauge gauge) {
    Reading *const open = open_reading(readings, gauge);
    if (!open) return;
    open->until = readings->step;
    *sparse_slot(readings->latest, key_of(gauge)) = 0;
}

static int compare_readings(const void *a, const void *b) {
    const Reading *const x = a, *const y = b;
    if (key_of(x->gauge) != key_of(y->gauge)) return key_of(x->gauge) < key_of(y->gauge) ? -1 : 1;
    return (x->from > y->from) - (x->from < y->from);
}

void readings_sort(Readings *readings) {
    if (readings->all.count == 0) return;
    qsort(readings->all.items, readings->all.count, sizeof(Reading), compare_readings);
}
