#include "aut/write.h"

#include <inttypes.h>

enum { POLL_EVERY = 1 << 10 };

size_t automaton_edge_count(const Automaton *automaton) {
    size_t count = 0;
    for (size_t state = 0; state < automaton->state_count; state++)
        count += automaton->states[state].count;
    return count;
}

void aut_write(Run *run, FILE *file, const Automaton *automaton) {
    fprintf(file, "des (0,%zu,%zu)\n", automaton_edge_count(automaton), automaton->state_count);
    for (size_t state = 0; state < automaton->state_count && !ferror(file); state++) {
        const Edges edges = automaton->states[state];
        for (size_t i = 0; i < edges.count; i++) {
            EventText room;
            const LabelText label = label_text(automaton->alphabet, edges.items[i].label, &room);
            fprintf(file, "(%zu,\"%.*s\",%" PRIu32 ")\n", state, label.length, label.text,
                    edges.items[i].target);
        }
        if (state % POLL_EVERY == 0) run_poll(run);
    }
}
