#include "cli/path.h"

#include <string.h>
#include <sys/stat.h>

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char *folder_of(Heap *heap, const char *path) {
    const char *const slash = strrchr(path, '/');
    return slash ? heap_format(heap, "%.*s", slash == path ? 1 : (int)(slash - path), path) : NULL;
}
