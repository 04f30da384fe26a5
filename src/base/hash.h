// Hash functions. A hash only ever finds or orders things: equality is decided on the contents.
#ifndef TMCHECK_BASE_HASH_H
#define TMCHECK_BASE_HASH_H

#include <stddef.h>
#include <stdint.h>

uint64_t hash_bytes(const void *bytes, size_t size);

// Folds `value` into `hash`; the order of folding matters.
static inline uint64_t hash_fold(uint64_t hash, uint64_t value) {
    const uint64_t product = (hash ^ value) * 0x9e3779b97f4a7c15U;
    return product ^ product >> 32;
}

// Scatters a word, so that sums of scattered words rarely coincide.
static inline uint32_t scatter(uint32_t word) {
    word = (word ^ word >> 16) * 0x7feb352dU + 0x9e3779b9U;
    word = (word ^ word >> 15) * 0x846ca68bU;
    return word ^ word >> 16;
}

#endif
