// The symbols on a timeline, and the legend that explains them.
#ifndef TMCHECK_REPORT_HTML_SYMBOLS_H
#define TMCHECK_REPORT_HTML_SYMBOLS_H

#include "report/html/scene.h"

#include <stdio.h>

// The classes by which page.css knows them.
const char *mark_class(MarkKind kind);
const char *arrow_class(ArrowKind kind);

// A mark's shape, centred on a point. Shapes differ, so that colour is not needed to tell them
// apart.
void write_symbol(FILE *file, MarkKind kind, int x, int y);

// It has only what the scene uses.
void write_legend(FILE *file, const Scene *scene);

#endif
