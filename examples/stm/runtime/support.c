#include "support.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

void stm_die(const char *what, const char *why) {
    fprintf(stderr, "stm: %s: %s\n", what, why);
    fflush(stdout);
    _Exit(EXIT_FAILURE); // exit() would run handlers under the feet of other threads
}

void *stm_grow(void *items, size_t *capacity, size_t item_size) {
    *capacity = *capacity ? 2 * *capacity : 64;
    items = *capacity <= SIZE_MAX / item_size ? realloc(items, *capacity * item_size) : NULL;
    if (!items) stm_die("cannot extend a transaction", "out of memory");
    return items;
}
