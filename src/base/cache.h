// A map from two words to a pointer, for results that could be computed again. For one thread.
#ifndef TMCHECK_BASE_CACHE_H
#define TMCHECK_BASE_CACHE_H

#include "base/hash.h"
#include "base/heap.h"

typedef struct CacheKey {
    uint64_t first, second;
} CacheKey;

typedef struct CacheEntry {
    CacheKey key;
    const void *value; // NULL in a free entry
} CacheEntry;

typedef struct Cache {
    Heap *heap;
    CacheEntry *entries;
    size_t mask, count;
} Cache;

Cache cache_make(Heap *heap);

static inline CacheEntry *cache_entry(const Cache *cache, CacheKey key) {
    size_t at = hash_fold(key.first * 0xd6e8feb86659fd93U >> 7, key.second * 0x10001) & cache->mask;
    for (;; at = (at + 1) & cache->mask) {
        CacheEntry *const entry = &cache->entries[at];
        if (entry->key.first == key.first && entry->key.second == key.second) return entry;
        if (!entry->value) return entry;
    }
}

// NULL if the key is absent.
static inline const void *cache_get(const Cache *cache, CacheKey key) {
    return cache_entry(cache, key)->value;
}

// Returns `value`, which is not NULL.
const void *cache_put(Cache *cache, CacheKey key, const void *value);

void cache_reset(Cache *cache);

static inline size_t cache_bytes(const Cache *cache) {
    return (cache->mask + 1) * sizeof(CacheEntry);
}

#endif
