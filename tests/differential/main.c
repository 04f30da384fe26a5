// The differential test: the fast engine must answer as the plain explorer does, on random models
// and on mutants of the bundled ones, whichever reductions are on and however many threads run.
#include "compare.h"

#include <errno.h>
#include <getopt.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static const char usage[] =
    "usage: differential [--long] [--seed N] [--cases N] [--memory KIB] [--sample N] [--show]\n"
    "  --long        more and larger pairs, for minutes; so does setting LONG_TESTS\n"
    "  --seed N      the first pair's seed; each next pair has the next number\n"
    "  --cases N     how many pairs\n"
    "  --memory KIB  skip the pairs that the plain explorer needs more memory for\n"
    "  --sample N    the percentage of pairs that meet every choice of reductions\n"
    "  --show        print every pair\n"
    "The bundled models are read from $top_srcdir, or else from the working directory.\n";

enum { MOST_FAILURES = 3 };
enum { FAST_MEMORY_FACTOR = 16, FAST_MEMORY_BASE = 64 << 20 };

typedef struct Options {
    uint64_t seed, cases, memory, sample;
    bool show;
    const char *root;
} Options;

typedef struct Case {
    const Options *options;
    uint64_t seed;
    Heap heap;
    Pair pair;
    Tally *tally;
} Case;

static void run_case(void *context) {
    Case *const test = context;
    const size_t memory = (size_t)test->options->memory << 10;
    const Limits limits = {.plain = memory,
                           .fast = FAST_MEMORY_BASE + FAST_MEMORY_FACTOR * memory,
                           .sample = (int)test->options->sample};
    test->pair = pair_make(&test->heap, test->options->root, test->seed);
    if (test->options->show) pair_print(&test->pair);
    Disagreement found = {0};
    if (compare_pair(&test->heap, &test->pair, limits, test->tally, &found)) return;
    printf("# DISAGREEMENT; to repeat it: --seed %" PRIu64
           " --cases 1 --sample 100 --memory %" PRIu64 "\n",
           test->seed, test->options->memory);
    disagreement_print(&test->heap, &found);
    printf("# shrunk:\n");
    disagreement_shrink(&test->heap, &found, limits.fast);
    disagreement_print(&test->heap, &found);
}

static void try_case(const Options *options, uint64_t seed, Tally *tally) {
    Run run = {0};
    Case test = {.options = options, .seed = seed, .tally = tally};
    heap_open(&test.heap, &run);
    tally->pairs++;
    if (!run_attempt(run_case, &test)) {
        tally->broken++;
        if (test.pair.family) pair_print(&test.pair);
        printf("# seed %" PRIu64 ": %s:%" PRIu32 ": %s\n", seed, run.error.path, run.error.line,
               run.error.message);
    }
    heap_close(&test.heap);
}

static bool parse_number(const char *text, uint64_t least, uint64_t most, uint64_t *number) {
    char *end;
    errno = 0;
    *number = strtoull(text, &end, 10);
    return *text >= '0' && *text <= '9' && !*end && !errno && *number >= least && *number <= most;
}

static bool is_set(const char *variable) {
    const char *const value = getenv(variable);
    return value && *value;
}

static bool parse_options(int argc, char **argv, Options *options) {
    static const struct option table[] = {
        {"long", no_argument, NULL, 'l'},
        {"seed", required_argument, NULL, 's'},
        {"cases", required_argument, NULL, 'c'},
        {"memory", required_argument, NULL, 'm'},
        {"sample", required_argument, NULL, 'p'},
        {"show", no_argument, NULL, 'w'},
        {0},
    };
    *options = (Options){.seed = 1, .root = is_set("top_srcdir") ? getenv("top_srcdir") : "."};
    bool is_long = is_set("LONG_TESTS");
    bool valid = true;
    for (int option; valid && (option = getopt_long(argc, argv, "", table, NULL)) != -1;) {
        switch (option) {
        case 'l': is_long = true; break;
        case 'w': options->show = true; break;
        case 's': valid = parse_number(optarg, 0, UINT64_MAX, &options->seed); break;
        case 'c': valid = parse_number(optarg, 1, INT32_MAX, &options->cases); break;
        case 'm': valid = parse_number(optarg, 1, 1 << 24, &options->memory); break;
        case 'p': valid = parse_number(optarg, 1, 100, &options->sample); break;
        default: valid = false;
        }
    }
    const uint64_t quick_cases = is_set("SANITIZE") ? 300 : 2000;
    if (!options->cases) options->cases = is_long ? 3000 : quick_cases;
    if (!options->sample) options->sample = is_long ? 100 : 10;
    if (!options->memory) options->memory = is_long ? 2048 : 1024;
    return valid && optind == argc;
}

int main(int argc, char **argv) {
    Options options;
    if (!parse_options(argc, argv, &options)) {
        fputs(usage, stderr);
        return 2;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    Tally tally = {0};
    for (uint64_t i = 0; i < options.cases; i++) {
        try_case(&options, options.seed + i, &tally);
        if (tally.broken + tally.disagreements + tally.nondeterministic == MOST_FAILURES) break;
    }
    return tally_report(&tally) ? EXIT_SUCCESS : EXIT_FAILURE;
}
