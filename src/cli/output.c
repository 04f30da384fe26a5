#include "cli/output.h"

#include "base/diagnostic.h"
#include "cli/path.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct Output {
    Heap *heap;
    const char *path;
    const char *target; // what the draft replaces: `path`, or where that link leads
    char *draft;        // exists while it is not NULL
    FILE *file;
} Output;

static _Noreturn void fail_to_write(const Output *output) {
    fail(output->heap->run, NULL, "cannot write '%s': %s", output->path, strerror(errno));
}

static void discard(void *context) {
    const Output *const output = context;
    if (output->file && output->file != stdout) fclose(output->file);
    if (output->draft) unlink(output->draft);
}

static Output *output_make(Heap *parent, const char *path) {
    Heap *const heap = heap_child(parent);
    Output *const output = NEW(heap, Output);
    *output = (Output){.heap = heap, .path = path, .target = path};
    heap_defer(heap, discard, output);
    return output;
}

bool output_is_standard(const char *path) {
    return path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

static bool is_stream(const char *path) {
    struct stat status;
    if (output_is_standard(path)) return true;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

static mode_t mode_for(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0) return status.st_mode & ACCESSPERMS;
    const mode_t mask = umask(0);
    umask(mask);
    return DEFFILEMODE & ~mask;
}

static void open_draft(Output *output) {
    Heap *const heap = output->heap;
    if (is_folder(output->path))
        fail(heap->run, NULL, "cannot write '%s': it is a folder", output->path);
    char *const resolved = NEW_ARRAY(heap, char, PATH_MAX);
    if (realpath(output->path, resolved)) output->target = resolved;
    if (access(output->target, W_OK) != 0 && errno != ENOENT) fail_to_write(output);

    const char *const folder = folder_of(heap, output->target);
    char *const draft = heap_format(heap, "%s/.tmcheck-XXXXXX", folder ? folder : ".");
    const int descriptor = mkstemp(draft);
    if (descriptor < 0) fail_to_write(output);
    output->draft = draft;
    (void)fchmod(descriptor, mode_for(output->target)); // some file systems have no modes
    output->file = fdopen(descriptor, "w");
    if (!output->file) close(descriptor);
}

static void open_output(Output *output) {
    if (output_is_standard(output->path))
        output->file = stdout;
    else if (is_stream(output->path))
        output->file = fopen(output->path, "w");
    else
        open_draft(output);
    if (!output->file) fail_to_write(output);
}

static void complete(Output *output) {
    FILE *const file = output->file;
    if (fflush(file) != 0 || ferror(file)) fail_to_write(output);
    if (output->draft && fsync(fileno(file)) != 0) fail_to_write(output);
    output->file = NULL;
    if (file != stdout && fclose(file) != 0) fail_to_write(output);
    if (output->draft && rename(output->draft, output->target) != 0) fail_to_write(output);
    output->draft = NULL;
}

void output_spare(Heap *heap, const char *path, const char *input) {
    struct stat written, read;
    if (!input || is_stream(path) || stat(path, &written) != 0 || stat(input, &read) != 0) return;
    if (written.st_dev == read.st_dev && written.st_ino == read.st_ino)
        fail(heap->run, NULL, "cannot write '%s': it is also an input", path);
}

void output_require(Heap *heap, const char *path) {
    if (is_stream(path)) return;
    Output *const output = output_make(heap, path);
    open_output(output);
    heap_clear(output->heap);
}

void output_write(Heap *heap, const char *path, WriteOutput *write, void *context) {
    Output *const output = output_make(heap, path);
    open_output(output);
    write(output->file, context);
    complete(output);
    heap_clear(output->heap);
}
