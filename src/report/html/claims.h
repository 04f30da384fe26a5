// A suite's tally and its table of claims.
#ifndef TMCHECK_REPORT_HTML_CLAIMS_H
#define TMCHECK_REPORT_HTML_CLAIMS_H

#include "report/html/prose.h"
#include "report/outcome.h"

// One line, like the verdict of a check.
Prose suite_prose(Heap *heap, const Session *session);

// Each row links to what write_claim() writes for that claim, which counts from 1.
void write_claim_table(FILE *file, const Session *session);
void write_claim(FILE *file, Heap *heap, const Session *session, size_t number);

#endif
