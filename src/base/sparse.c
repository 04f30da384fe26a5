#include "base/sparse.h"

#include <Judy.h>

_Static_assert(sizeof(Word_t) == sizeof(uint64_t), "tmcheck needs a 64-bit machine");

struct SparseMap {
    Heap *heap;
    Pvoid_t judy;
    size_t charged;
};

static void release(void *resource) {
    SparseMap *const map = resource;
    JudyLFreeArray(&map->judy, PJE0);
    heap_refund(map->heap, map->charged);
}

SparseMap *sparse_make(Heap *heap) {
    SparseMap *const map = NEW(heap, SparseMap);
    map->heap = heap;
    heap_defer(heap, release, map);
    return map;
}

uint64_t *sparse_slot(SparseMap *map, uint64_t key) {
    void *const slot = JudyLIns(&map->judy, key, PJE0);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): Judy's error value
    if (slot == PJERR) run_stop(map->heap->run, STOP_OUT_OF_MEMORY);
    // Judy does not count what malloc() adds to its many small blocks.
    const size_t used = JudyLMemUsed(map->judy) / 2 * 3;
    if (used > map->charged) {
        heap_charge(map->heap, used - map->charged);
        map->charged = used;
    }
    return slot;
}
