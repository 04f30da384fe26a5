// A labelled transition system, unfolded on demand: all that the plain explorer knows of a model.
#ifndef TMCHECK_CHECK_LTS_H
#define TMCHECK_CHECK_LTS_H

#include "machine/transition.h"

typedef struct Edge {
    uint32_t label; // an event_code(); 0 is silent
    uint32_t target;
} Edge;

typedef struct Edges {
    const Edge *items; // they never move
    size_t count;
} Edges;

typedef struct LtsState {
    Edges edges; // `items` is NULL until they are asked for
    FailureKind failure;
    bool drained, finished;
} LtsState;

// State 0 is the initial one.
typedef struct Lts {
    Heap *heap;
    Semantics semantics;
    Interner contents;
    VECTOR(LtsState) states;
    VECTOR(Edge) found;
    Arena edges;
} Lts;

Lts *lts_of_machine(Heap *heap, const Machine *machine);

Edges lts_edges(Lts *lts, uint32_t state);

static inline FailureKind lts_failure(const Lts *lts, uint32_t state) {
    return lts->states.items[state].failure;
}

#endif
