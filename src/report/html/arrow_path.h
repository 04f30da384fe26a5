// The way that an arrow takes across a timeline.
#ifndef TMCHECK_REPORT_HTML_ARROW_PATH_H
#define TMCHECK_REPORT_HTML_ARROW_PATH_H

#include "report/html/layout.h"

#include <stdio.h>

// It leaves the write's bar and meets the read's answer, each from above or from below.
void write_arrow(FILE *file, const Layout *layout, size_t number);

#endif
