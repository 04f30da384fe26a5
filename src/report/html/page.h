// A session as one web page, which needs no other file and no network.
#ifndef TMCHECK_REPORT_HTML_PAGE_H
#define TMCHECK_REPORT_HTML_PAGE_H

#include "report/outcome.h"

#include <stdio.h>

// False if bad input is all that the session has to tell.
bool session_has_page(const Session *session);

// This takes memory from `heap`, and polls its run, so that should have no limit that has struck.
void report_page(FILE *file, Heap *heap, const Session *session);

#endif
