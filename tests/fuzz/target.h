// A fuzz target feeds any text to one reader, and may go on to use what was read.
//
// To add one, write tests/fuzz/NAME.c with a FUZZ_TARGET line, and list that file in local.mk.
// words/NAME.dict may give libFuzzer the format's words.
#ifndef TMCHECK_TESTS_FUZZ_TARGET_H
#define TMCHECK_TESTS_FUZZ_TARGET_H

#include "base/vector.h"
#include "lang/load.h"
#include "report/outcome.h"

typedef struct Target {
    const char *name;
    const char *extension;                         // of the project's files that seed it
    void (*use)(Heap *heap, const Source *source); // may unwind
} Target;

// The linker gathers the targets into one array.
#define FUZZ_TARGET(name, extension, use)                                                          \
    __attribute__((used, section("fuzz_targets"))) static const Target *const listed =             \
        &(const Target) {                                                                          \
        name, extension, use                                                                       \
    }

// Ends the process if there is none of that name.
const Target *target_named(const char *name);

// Runs a target under a limit on memory and on time, and returns why it stopped, if it did. Ends
// the process on an internal error, on an error with no message, and if memory is left charged.
Stop target_run(const Target *target, const void *bytes, size_t length, double seconds);

// The rest is for targets.

// Finds the bundled models under $top_srcdir.
LoadOptions bundled_options(Heap *heap, Bounds bounds);

// Writes an outcome as text and as JSON, to nowhere.
void report_to_nowhere(Outcome *outcome);

// Ends the process unless `holds`.
void demand(bool holds, const char *what);

#endif
