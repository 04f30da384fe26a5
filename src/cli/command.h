// One invocation of tmcheck, from its arguments to its exit status.
#ifndef TMCHECK_CLI_COMMAND_H
#define TMCHECK_CLI_COMMAND_H

#include "base/run.h"

typedef enum ExitStatus {
    EXIT_HOLDS = 0,
    EXIT_VIOLATED = 1,
    EXIT_ERROR = 2,
    EXIT_INCONCLUSIVE = 3,
} ExitStatus;

ExitStatus command_run(Run *run, int argument_count, char **arguments);

#endif
