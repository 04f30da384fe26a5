#include "drive.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void drive_fail(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: expected %s\n", file, line, condition);
    _Exit(EXIT_FAILURE);
}

int main(int argc, char **argv) {
    REQUIRE(argc >= 3);
    STM_STARTUP();
    if (strcmp(argv[1], "play") == 0)
        drive_play(argc - 2, argv + 2);
    else if (strcmp(argv[1], "race") == 0)
        drive_race(strtol(argv[2], NULL, 10));
    else
        drive_feature(argv[2]);
    STM_SHUTDOWN();
    return 0;
}
