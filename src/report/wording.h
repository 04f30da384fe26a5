// The pieces of text that every kind of report on a terminal shares.
#ifndef TMCHECK_REPORT_WORDING_H
#define TMCHECK_REPORT_WORDING_H

#include "report/outcome.h"
#include "report/printer.h"

// "opaque" or "strictly serializable".
const char *condition_adjective(Condition condition);

// Ends the line with `text`.
void print_line(Printer *printer, const char *text);

void print_verdict(Printer *printer, Verdict verdict);         // "HOLDS  "
void print_side(Printer *printer, Style style, Side side);     // "tml under PSO"
void print_bounds(Printer *printer, const Question *question); // "   (N=2 SIZE=2 V=2)"

#endif
