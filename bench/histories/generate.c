// Prints the log of a simulated STM: generate txns=100000 threads=8 workload=bank ...
#include "simulate.h"

#include <stdlib.h>
#include <string.h>

static _Noreturn void reject(const char *argument) {
    fprintf(stderr, "generate: bad setting '%s'; see simulate.h\n", argument);
    exit(2);
}

// The value of the setting: its index in `words`, or a number if that is NULL.
static int setting(char **arguments, const char *name, const char *const *words, int otherwise) {
    const size_t length = strlen(name);
    for (; *arguments; arguments++) {
        if (strncmp(*arguments, name, length) != 0 || (*arguments)[length] != '=') continue;
        const char *const value = *arguments + length + 1;
        char *end;
        long number = strtol(value, &end, 10);
        if (words) {
            for (number = 0; words[number] && strcmp(words[number], value) != 0;)
                number++;
        }
        if (words ? !words[number] : *end || number < 0 || number > INT32_MAX) reject(*arguments);
        **arguments = '\0';
        return (int)number;
    }
    return otherwise;
}

int main(int count, char **arguments) {
    static const char *const workloads[] = {"mixed", "counter", "bank", "blind", NULL};
    static const char *const algorithms[] = {"validating", "snapshot", "doomed", NULL};
    static const char *const stalls[] = {"none", "idle", "reader", "commit", NULL};
    static const char *const endings[] = {"good", "bad", NULL};
    char **const given = arguments + 1;
    Simulation simulation = {
        .seed = (uint64_t)setting(given, "seed", NULL, 1),
        .txns = setting(given, "txns", NULL, 100000),
        .threads = setting(given, "threads", NULL, 8),
        .addrs = setting(given, "addrs", NULL, 64),
        .values = setting(given, "values", NULL, 0),
        .workload = (Workload)setting(given, "workload", workloads, 0),
        .algorithm = (Algorithm)setting(given, "algorithm", algorithms, 0),
        .stall = (Stall)setting(given, "stall", stalls, 0),
        .lag = setting(given, "lag", NULL, 0),
        .naps = setting(given, "naps", NULL, 0),
        .aborts = setting(given, "aborts", NULL, 0),
        .faults = setting(given, "faults", NULL, 0),
        .ends_badly = setting(given, "ending", endings, 0),
    };
    for (int i = 1; i < count; i++)
        if (*arguments[i]) reject(arguments[i]);
    if (!simulation.txns || !simulation.threads || !simulation.addrs) reject("0");
    if (simulation.workload == WORKLOAD_BLIND) simulation.addrs = simulation.txns / 4 + 2;
    simulate(&simulation, stdout);
    return fflush(stdout) || ferror(stdout);
}
