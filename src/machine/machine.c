#include "machine/machine.h"

#include <string.h>

Machine machine_make(const Program *program, MemoryModel memory, int buffer_size, bool reset_dead) {
    Machine machine = {.program = program, .memory = memory, .reset_dead = reset_dead};
    machine.buffer_size = memory == MEMORY_SC ? 0 : buffer_size;
    machine.frame_offset = LOCAL_BUFFER + 2 * machine.buffer_size;
    machine.local_cells = machine.frame_offset + program->frame_cells;
    machine.state_cells = machine_local_offset(&machine, program->bounds.txns);
    return machine;
}

static void set_initial_values(const Program *program, bool shared, Cell *cells) {
    for (int v = 0; v < program->variable_count; v++) {
        const Variable *const variable = program->variables[v];
        if (variable->shared != shared || variable->initial == 0) continue;
        for (int i = 0; i < variable->cells; i++)
            cells[variable->offset + i] = variable->initial;
    }
}

void machine_initial_shared(const Machine *machine, Cell *shared) {
    memset(shared, 0, (size_t)machine->program->shared_cells * sizeof(Cell));
    set_initial_values(machine->program, true, shared);
}

void machine_initial_local(const Machine *machine, int txn, Cell *local) {
    const Program *const program = machine->program;
    Cell *const frame = local + machine->frame_offset;
    memset(local, 0, (size_t)machine->local_cells * sizeof(Cell));
    local[LOCAL_PC] = PC_UNBEGUN;
    set_initial_values(program, false, frame);
    if (program->self_cell >= 0) frame[program->self_cell] = (Cell)(txn + 1);
    machine_tidy(machine, local);
}

// NULL once the transaction will run no more code.
static const Keep *keep_at(const Program *program, int pc) {
    if (pc >= 0) return &program->code[pc].keep;
    if (pc == PC_UNBEGUN) return &program->before_begin;
    const bool goes_on = pc == PC_IDLE || pc == PC_READY + EVENT_OK || pc == PC_READY + EVENT_VALUE;
    return goes_on ? &program->between_operations : NULL;
}

void machine_tidy(const Machine *machine, Cell *local) {
    const int count = machine->program->frame_cells;
    Cell *const frame = local + machine->frame_offset;
    const Keep *const keep = keep_at(machine->program, local[LOCAL_PC]);
    if (!keep) {
        memset(frame, 0, (size_t)count * sizeof(Cell));
        return;
    }
    const Cell *const mask = machine->reset_dead ? keep->live : keep->scoped;
    for (int i = 0; i < count; i++)
        frame[i] = (Cell)(frame[i] & mask[i]);
}

int machine_call_count(const Machine *machine, int pc) {
    const Bounds bounds = machine->program->bounds;
    if (pc == PC_UNBEGUN) return 1;
    return pc == PC_IDLE ? bounds.addrs + bounds.addrs * bounds.values + 1 : 0;
}

Event machine_call(const Machine *machine, int pc, int number) {
    const Bounds bounds = machine->program->bounds;
    if (pc == PC_UNBEGUN) return (Event){.kind = EVENT_BEGIN};
    if (number < bounds.addrs) return (Event){.kind = EVENT_READ, .addr = (uint8_t)number};
    number -= bounds.addrs;
    if (number == bounds.addrs * bounds.values) return (Event){.kind = EVENT_COMMIT};
    // Writing 0 comes last: it changes nothing at first, which makes a counterexample puzzling.
    return (Event){.kind = EVENT_WRITE,
                   .addr = (uint8_t)(number % bounds.addrs),
                   .value = (uint8_t)((number / bounds.addrs + 1) % bounds.values)};
}

Event machine_respond(Cell *local) {
    const Event response = {.kind = (uint8_t)(local[LOCAL_PC] - PC_READY),
                            .value = (uint8_t)local[LOCAL_ANSWER]};
    const bool ends = response.kind == EVENT_COMMITTED || response.kind == EVENT_ABORT;
    local[LOCAL_PC] = ends ? PC_FINISHED : PC_IDLE;
    local[LOCAL_ANSWER] = 0;
    return response;
}

const char *memory_model_name(MemoryModel memory) {
    static const char *const names[] = {"SC", "TSO", "PSO"};
    return names[memory];
}
