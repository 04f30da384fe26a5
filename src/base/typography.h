// What typesetting and word processors make of spaces, hyphens and quotes. Text is NUL-terminated.
#ifndef TMCHECK_BASE_TYPOGRAPHY_H
#define TMCHECK_BASE_TYPOGRAPHY_H

#include <stddef.h>

// Each gives the bytes of such a character if `text` starts with one, and else 0. None is ASCII.
size_t typographic_space(const char *text); // no-break, thin, wide
size_t typographic_dash(const char *text);  // hyphens, dashes and the minus sign
size_t typographic_quote(const char *text); // double or single, of either hand

// Turns a pasted option back into what its author typed: –N into -N, and —max–memory into
// --max-memory. Any other word stays as it is.
void mend_option(char *word);

// Takes off the typographic quotes around a word, if it has them.
void mend_quoted(char *word);

#endif
