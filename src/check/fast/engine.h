// The fast engine: the plain explorer's search, with the reductions of check/reduction.h.
#ifndef TMCHECK_CHECK_FAST_ENGINE_H
#define TMCHECK_CHECK_FAST_ENGINE_H

#include "check/search.h"

void fast_search(const Search *search);

#endif
