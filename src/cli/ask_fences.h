// Answers --fences: finds the fences, writes them into the model's text, and checks that text.
#ifndef TMCHECK_CLI_ASK_FENCES_H
#define TMCHECK_CLI_ASK_FENCES_H

#include "cli/inquiry.h"

// `loader` is the one that gave `impl`.
void ask_fences(const Inquiry *inquiry, const Loader *loader, Side impl, Side spec);

#endif
