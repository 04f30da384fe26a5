// A scene's readings as cards: one for the shared memory, and one per transaction. Every reading is
// there, and page.js shows those of the current step.
#ifndef TMCHECK_REPORT_HTML_STATE_H
#define TMCHECK_REPORT_HTML_STATE_H

#include "report/html/layout.h"
#include "report/html/sources.h"

void write_state(FILE *file, const Layout *layout, Sources *sources);

#endif
