// Breaks a reduction from outside, by lying to it about the programs that it is given.
#ifndef TMCHECK_DIFFERENTIAL_SABOTAGE_H
#define TMCHECK_DIFFERENTIAL_SABOTAGE_H

#include "check/check.h"
#include "random.h"

typedef enum Sabotage {
    SABOTAGE_ADDR_SYMMETRY,
    SABOTAGE_VALUE_SYMMETRY,
    SABOTAGE_TXN_SYMMETRY,
    SABOTAGE_LIVENESS,
    SABOTAGE_COUNT,
} Sabotage;

const char *sabotage_name(Sabotage sabotage);

// Replaces the query's programs by copies in `heap` that state a false fact. Returns false if there
// is nothing to lie about.
bool sabotage_query(Heap *heap, Random *random, Sabotage sabotage, Query *query);

#endif
