// What to write instead of the words and signs that people bring from C and from papers.
#ifndef TMCHECK_LANG_HINT_H
#define TMCHECK_LANG_HINT_H

#include <stddef.h>

// The hint for the word or sign that is exactly these bytes, or NULL.
const char *foreign_hint(const char *text, size_t length);

#endif
