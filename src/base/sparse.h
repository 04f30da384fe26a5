// A sparse map from 64-bit keys to 64-bit values: a Judy array whose memory a heap accounts for.
#ifndef TMCHECK_BASE_SPARSE_H
#define TMCHECK_BASE_SPARSE_H

#include "base/heap.h"

typedef struct SparseMap SparseMap;

SparseMap *sparse_make(Heap *heap);

// The key's value, which starts as 0. The pointer is good until the next call.
uint64_t *sparse_slot(SparseMap *map, uint64_t key);

#endif
