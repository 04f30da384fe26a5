// One thread's memory of what it has computed from parts.
//
// Sound because each entry is a function of its key alone, and keys are compared in full.
#ifndef TMCHECK_CHECK_FAST_MEMO_H
#define TMCHECK_CHECK_FAST_MEMO_H

#include "base/cache.h"
#include "check/fast/part.h"

typedef enum Topic {
    TOPIC_STEPS,
    TOPIC_INVOCATIONS,
    TOPIC_RENAMED,
    TOPIC_MENU,
    TOPIC_INVOKED,
    TOPIC_ANSWERED,
    TOPIC_COUNT,
} Topic;

typedef struct Memo {
    PartMaker maker;
    Cache caches[TOPIC_COUNT];
    Arena arena; // for the values, which last until memo_forget()
} Memo;

// `other` may be NULL; its kind must follow from that of `part`.
static inline CacheKey memo_key(const Part *part, const Part *other, uint32_t detail) {
    return (CacheKey){(uint64_t)(other ? other->number : UINT32_MAX) << 32 | part->number,
                      (uint64_t)detail << 8 | part->kind};
}

Memo memo_make(Heap *heap, Parts *parts);
size_t memo_bytes(const Memo *memo);
void memo_forget(Memo *memo);

#endif
