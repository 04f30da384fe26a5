// HTML in which the user's text stays text.
#ifndef TMCHECK_REPORT_HTML_MARKUP_H
#define TMCHECK_REPORT_HTML_MARKUP_H

#include <stdio.h>

// Writes text that is safe in an element and in a quoted attribute. Control characters and bad
// UTF-8 show as they do on a terminal.
void markup_text(FILE *file, const char *text, size_t length);

// As fprintf(), with %%, %d, %u and %zu only, and with every %s going through markup_text().
void markup(FILE *file, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
