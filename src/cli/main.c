#include "cli/budget.h"
#include "cli/command.h"

#include <malloc.h>
#include <stdio.h>

int main(int argc, char **argv) {
#ifdef M_ARENA_MAX
    // An arena per thread would reserve 64 MiB of address space each, outside every limit.
    mallopt(M_ARENA_MAX, 1);
    // Tables that grow leave their old blocks behind. Inside the arena those stay resident, though
    // they no longer count towards the memory limit.
    mallopt(M_MMAP_THRESHOLD, 32 * 1024);
#endif
    // Reports are printed a character at a time, which must not mean a write for each.
    setvbuf(stderr, NULL, _IOLBF, 0);
    Run run = {0};
    budget_catch_signals(&run);
    return (int)command_run(&run, argc, argv);
}
