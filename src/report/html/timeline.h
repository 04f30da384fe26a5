// A scene as inline SVG, which needs no script to be read.
#ifndef TMCHECK_REPORT_HTML_TIMELINE_H
#define TMCHECK_REPORT_HTML_TIMELINE_H

#include "report/html/layout.h"
#include "report/html/sources.h"

#include <stdio.h>

void write_timeline(FILE *file, const Layout *layout, Sources *sources);

#endif
