// The state at every step of a scene. A reading is one value of one variable, with the steps at
// which it has that value, so the size follows the changes and not steps times variables.
#ifndef TMCHECK_REPORT_HTML_READINGS_H
#define TMCHECK_REPORT_HTML_READINGS_H

#include "base/source.h"
#include "base/sparse.h"
#include "base/vector.h"

enum { SHARED_LANE = -1 };

typedef enum Section {
    SECTION_STATUS,
    SECTION_MEMORY,
    SECTION_BUFFER,
    SECTION_LOCALS,
    SECTION_READS,
    SECTION_WRITES,
    SECTION_COUNT,
} Section;

// What a variable is known by. It also gives the order in which they are shown.
typedef struct Gauge {
    int lane;
    Section section;
    uint32_t slot;
} Gauge;

typedef struct Reading {
    Gauge gauge;
    const char *name, *value;
    const char *before; // the value that it replaced, or NULL
    Position position;  // of a status: where the transaction goes on; else source is NULL
    size_t from, until; // `until` is excluded, and 0 if it lasts to the end
} Reading;

typedef struct Readings {
    Heap *heap;
    size_t step;       // that changes are noted for
    SparseMap *latest; // a gauge -> 1 + the index of its open reading
    VECTOR(Reading) all;
    bool memory_abridged; // cells that no step touches are left out
} Readings;

Readings readings_make(Heap *heap);

// Notes the value, unless it is unchanged. Both strings are copied. The pointer is good until the
// next call.
Reading *readings_set(Readings *readings, Gauge gauge, const char *name, const char *value);

// The variable is no more, if it was there.
void readings_drop(Readings *readings, Gauge gauge);

// Puts them in the order of their gauges, and then of time. Nothing can be noted afterwards.
void readings_sort(Readings *readings);

#endif
