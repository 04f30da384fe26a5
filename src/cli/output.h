// Writes a file whole or not at all: an earlier file of that name stays until the new one is
// complete.
#ifndef TMCHECK_CLI_OUTPUT_H
#define TMCHECK_CLI_OUTPUT_H

#include "base/heap.h"

#include <stdio.h>

typedef void WriteOutput(FILE *file, void *context); // may unwind

// Whether it is `-`, or the long name for that. `path` may be NULL.
bool output_is_standard(const char *path);

// Fails if writing `path` would destroy `input`, which may be NULL and need not be a file.
void output_spare(Heap *heap, const char *path, const char *input);

// Fails now if output_write() would have no place to write, so that no long search is lost.
void output_require(Heap *heap, const char *path);

// `-` is standard output. That, a pipe and a device are written in place. Any failure is an error.
void output_write(Heap *heap, const char *path, WriteOutput *write, void *context);

#endif
