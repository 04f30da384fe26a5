// Runs each file tests/fuzz/cases/TARGET/* through its target, without libFuzzer, and prints TAP.
// A file whose name starts with "bad-" must be refused, and any other must be read and checked.
#include "target.h"

#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_CASE = 1 << 16, SECONDS_PER_CASE = 600 };

// Cuts `path` into its parts.
static void replay(size_t number, char *path) {
    char bytes[LARGEST_CASE];
    FILE *const file = fopen(path, "rb");
    demand(file, path);
    const size_t length = fread(bytes, 1, sizeof bytes, file);
    demand(feof(file), "a case is too large");
    fclose(file);

    char *const slash = strrchr(path, '/');
    *slash = '\0';
    const char *const name = slash + 1;
    const Target *const target = target_named(strrchr(path, '/') + 1);
    const Stop expected = strncmp(name, "bad-", strlen("bad-")) == 0 ? STOP_ERROR : STOP_NONE;
    const bool right = target_run(target, bytes, length, SECONDS_PER_CASE) == expected;
    printf("%s %zu - %s/%s\n", right ? "ok" : "not ok", number, target->name, name);
    fflush(stdout);
}

int main(void) {
    const char *const root = getenv("top_srcdir");
    char pattern[PATH_MAX];
    snprintf(pattern, sizeof pattern, "%s/tests/fuzz/cases/*/*", root ? root : ".");
    glob_t cases;
    demand(glob(pattern, 0, NULL, &cases) == 0, "no cases were found");
    printf("1..%zu\n", cases.gl_pathc);
    for (size_t i = 0; i < cases.gl_pathc; i++)
        replay(i + 1, cases.gl_pathv[i]);
    globfree(&cases);
    return EXIT_SUCCESS;
}
