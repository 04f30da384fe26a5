// Writes `fence;` into a model's text.
#ifndef TMCHECK_LANG_PATCH_H
#define TMCHECK_LANG_PATCH_H

#include "lang/program.h"

typedef struct Patch {
    const Source *const *files; // each file that changes, as it is afterwards, under its old path
    size_t file_count;
    const char *diff; // unified
} Patch;

Patch patch_fences(Heap *heap, const Site *sites, size_t count);

// The line at whose start the fence goes, or else the line into which it goes.
uint32_t fence_line(const Site *site);

// Whether the fence gets a line of its own.
bool fence_has_own_line(const Site *site);

#endif
