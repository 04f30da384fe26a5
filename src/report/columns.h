// A counterexample's trace as a table: time runs down, each transaction has a column, and the last
// column has the source line of each shared access.
//
// Where that is wider than the printer, the source text goes first. Then the columns overlap, and
// every row names its transaction instead.
#ifndef TMCHECK_REPORT_COLUMNS_H
#define TMCHECK_REPORT_COLUMNS_H

#include "check/check.h"
#include "report/printer.h"

void report_columns(Printer *printer, const Counterexample *counterexample);

#endif
