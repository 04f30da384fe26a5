// Arrows from writes to reads. One with an end outside the scene is left out.
#ifndef TMCHECK_REPORT_HTML_ARROWS_H
#define TMCHECK_REPORT_HTML_ARROWS_H

#include "report/html/scene.h"
#include "report/outcome.h"

// What an explanation says, in the scene of the trace whose history it is about, or of its excerpt.
void add_trace_arrows(Scene *scene, const Explanation *explanation, const Trace *trace);
void add_excerpt_arrows(Scene *scene, const Explanation *explanation);

// Which write each read sees in the serial order. `ranks` has each transaction's place in that.
void add_witness_arrows(Scene *scene, const Recording *recording, const uint32_t *ranks);

#endif
