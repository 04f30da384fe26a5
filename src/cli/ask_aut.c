#include "cli/ask_aut.h"

#include "aut/write.h"
#include "check/unfold.h"
#include "cli/output.h"

typedef struct Writing {
    Run *run;
    const Automaton *automaton;
} Writing;

static void write_automaton(FILE *file, void *context) {
    const Writing *const writing = context;
    aut_write(writing->run, file, writing->automaton);
}

bool ask_aut(const Inquiry *inquiry, Side impl) {
    const char *const path = inquiry->options->aut;
    Heap *const scratch = heap_child(inquiry->heap);
    Direction *const direction = inquiry_begin(inquiry, impl, (Side){.name = "its assertions"});
    const Automaton *const automaton = unfold_model(scratch, &direction->query);
    if (automaton) {
        output_write(scratch, path, write_automaton, &(Writing){scratch->run, automaton});
        inquiry->outcome->export =
            (Export){path, automaton->state_count, automaton_edge_count(automaton)};
    }
    heap_clear(scratch);
    if (automaton) return true;
    direction->result = check_failures(inquiry->heap, &direction->query);
    return inquiry_end(inquiry, direction);
}
