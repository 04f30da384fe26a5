// What libFuzzer calls. $FUZZ_TARGET names the target.
#include "target.h"

#include <stdlib.h>

// Enough for most small searches under sanitizers, and little enough to try many inputs.
static const double seconds_per_input = 0.05;

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    target_run(target_named(getenv("FUZZ_TARGET")), bytes, length, seconds_per_input);
    return 0;
}
