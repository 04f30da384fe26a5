// The text of the files that a scene refers to. Of a long one, only the lines near those it names.
#ifndef TMCHECK_REPORT_HTML_SOURCES_H
#define TMCHECK_REPORT_HTML_SOURCES_H

#include "base/source.h"
#include "base/vector.h"

#include <stdio.h>

typedef struct Quotation {
    const Source *source;
    VECTOR(uint32_t) lines;
} Quotation;

// Start from {.heap = ...}.
typedef struct Sources {
    Heap *heap;
    VECTOR(Quotation) files;
} Sources;

// Writes the attribute by which page.js finds a line, if there is one, and notes the line.
void write_place(FILE *file, Sources *sources, Position position);

// The lines that were noted. They are of models, or else of a history.
void write_sources(FILE *file, const Sources *sources, bool of_model);

#endif
