// The plain explorer: the definition of refinement, against which the fast engine is tested.
#ifndef TMCHECK_CHECK_PLAIN_H
#define TMCHECK_CHECK_PLAIN_H

#include "check/search.h"

void plain_search(const Search *search);

#endif
