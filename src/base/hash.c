#include "base/hash.h"

#ifndef __clang_analyzer__ // which would report on the library's code
#define XXH_INLINE_ALL
#endif
#include <xxhash.h>

uint64_t hash_bytes(const void *bytes, size_t size) {
    return XXH3_64bits(bytes, size);
}
