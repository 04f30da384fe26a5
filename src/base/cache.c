// Linear probing in a table that is a power of two long and at most half full.
#include "base/cache.h"

#include <string.h>

enum { FIRST_SIZE = 64 };

static Cache cache_of_size(Heap *heap, size_t size) {
    return (Cache){heap, NEW_ARRAY(heap, CacheEntry, size), size - 1, 0};
}

Cache cache_make(Heap *heap) {
    return cache_of_size(heap, FIRST_SIZE);
}

static void grow(Cache *cache) {
    Cache larger = cache_of_size(cache->heap, 2 * (cache->mask + 1));
    for (size_t at = 0; at <= cache->mask; at++)
        if (cache->entries[at].value)
            *cache_entry(&larger, cache->entries[at].key) = cache->entries[at];
    larger.count = cache->count;
    heap_free(cache->heap, cache->entries);
    *cache = larger;
}

const void *cache_put(Cache *cache, uint64_t key, const void *value) {
    if (2 * cache->count > cache->mask) grow(cache);
    *cache_entry(cache, key) = (CacheEntry){key, value};
    cache->count++;
    return value;
}

void cache_reset(Cache *cache) {
    if (cache->count == 0) return;
    if (cache->mask + 1 == FIRST_SIZE) {
        memset(cache->entries, 0, cache_bytes(cache));
        cache->count = 0;
        return;
    }
    const Cache small = cache_make(cache->heap);
    heap_free(cache->heap, cache->entries);
    *cache = small;
}
