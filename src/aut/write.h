// Writes an Aldebaran file.
#ifndef TMCHECK_AUT_WRITE_H
#define TMCHECK_AUT_WRITE_H

#include "aut/automaton.h"

#include <stdio.h>

size_t automaton_edge_count(const Automaton *automaton);

// Stops early once the file has an error, which its owner must check. A limit unwinds.
void aut_write(Run *run, FILE *file, const Automaton *automaton);

#endif
