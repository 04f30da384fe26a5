// A model's text as lines, which are what mutating and shrinking work on.
#ifndef TMCHECK_DIFFERENTIAL_LINES_H
#define TMCHECK_DIFFERENTIAL_LINES_H

#include "base/vector.h"

// Without indentation, comments or blank lines. The strings live in the heap.
typedef VECTOR(const char *) Lines;

Lines lines_split(Heap *heap, const char *text);

// Leaves out empty lines, and indents the others by their braces.
const char *lines_join(Heap *heap, const Lines *lines);

// How many more braces the line opens than it closes.
int line_balance(const char *line);

bool starts_with(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);

#endif
