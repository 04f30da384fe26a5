// Small facts about paths.
#ifndef TMCHECK_CLI_PATH_H
#define TMCHECK_CLI_PATH_H

#include "base/heap.h"

bool is_folder(const char *path);

// The folder that holds a file, or NULL for the working directory.
const char *folder_of(Heap *heap, const char *path);

#endif
