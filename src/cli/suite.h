// Suite files. A claim is a line: `holds` or `violated`, then options as on the command line.
// Words are quoted as in a shell, `#` starts a comment, and paths start at the suite's folder.
// The quotes, dashes and spaces of typeset text count as plain ones.
#ifndef TMCHECK_CLI_SUITE_H
#define TMCHECK_CLI_SUITE_H

#include "cli/options.h"

enum { MAX_SUITE_BYTES = 1 << 20, MAX_CLAIMS = 10000 };

// A question to ask, and what a suite says of it.
typedef struct Task {
    Options options;
    const Claim *claim; // NULL outside a suite
} Task;

typedef VECTOR(Task) Tasks;

// Reads every claim. A line that is not one is an error, and so is a suite with none.
Tasks suite_read(Heap *heap, const Options *command, const char *path);
Tasks suite_parse(Heap *heap, const Options *command, const Source *source);

#endif
