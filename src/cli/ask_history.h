// Asks about a recorded history: reads it, loads what it is to be checked against, and checks it.
#ifndef TMCHECK_CLI_ASK_HISTORY_H
#define TMCHECK_CLI_ASK_HISTORY_H

#include "cli/bundle.h"
#include "cli/options.h"

// Fills in `outcome`, whose question is that of the options. Bad input and early limits unwind.
void ask_history(Heap *heap, const Bundle *bundle, const Options *options, Outcome *outcome);

#endif
