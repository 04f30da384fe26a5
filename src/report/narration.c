#include "report/narration.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { NO_CELL = -1 };

__attribute__((format(printf, 2, 3))) static void append(Phrase *phrase, const char *format, ...) {
    const size_t length = strlen(phrase->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase->text + length, sizeof phrase->text - length, format, arguments);
    va_end(arguments);
}

static bool is_buffered_store(const Access *access) {
    return access->kind == ACCESS_STORE && access->buffered;
}

// Whether the store that is the access of step `made` is in its buffer just before step `now`.
// Stores to one cell leave in order, so counting them and their flushes tells.
static bool still_buffered(const Trace *trace, size_t made, size_t now) {
    const TraceStep *const store = &trace->steps[made];
    int left = 0;
    for (size_t i = 0; i < now; i++) {
        const TraceStep *const step = &trace->steps[i];
        if (step->txn != store->txn || step->access_count == 0) continue;
        if (step->accesses->cell != store->accesses->cell) continue;
        left += i <= made && is_buffered_store(step->accesses);
        left -= step->accesses->kind == ACCESS_FLUSH;
    }
    return left > 0;
}

// The stores in a buffer just before step `now`, up to the first one to `until_cell`. They come in
// the order in which they were made, which a state under PSO does not keep.
static Phrase buffered_stores(const Trace *trace, size_t now, int txn, int until_cell) {
    Phrase phrase = {{0}};
    for (size_t i = 0; i < now; i++) {
        const TraceStep *const step = &trace->steps[i];
        const Access *const store = step->accesses;
        if (step->txn != txn || step->access_count == 0 || !is_buffered_store(store)) continue;
        if (!still_buffered(trace, i, now)) continue;
        if (store->cell == until_cell) break;
        const Variable *const variable =
            program_shared_variable(trace->machine.program, store->cell);
        append(&phrase, "%s%s = %s", *phrase.text ? ", " : "",
               variable_cell_name(variable, store->cell).text,
               cell_text(variable->type, store->stored).text);
    }
    return phrase;
}

Phrase unflushed_phrase(const Trace *trace, int txn) {
    return buffered_stores(trace, trace->step_count, txn, NO_CELL);
}

Phrase access_phrase(const Trace *trace, size_t step, const Access *access) {
    if (access->kind == ACCESS_FENCE) return (Phrase){"fence"};
    const Variable *const variable = program_shared_variable(trace->machine.program, access->cell);
    const CellText name = variable_cell_name(variable, access->cell);
    const CellText found = cell_text(variable->type, access->found);
    const CellText stored = cell_text(variable->type, access->stored);
    Phrase phrase = {{0}};
    switch (access->kind) {
    case ACCESS_LOAD:
        append(&phrase, "%s is %s%s", name.text, found.text,
               access->buffered ? ", own buffer" : "");
        break;
    case ACCESS_STORE:
        append(&phrase, "%s = %s%s", name.text, stored.text, access->buffered ? ", buffered" : "");
        break;
    case ACCESS_CAS:
        append(&phrase, "cas(%s, %s, %s) ", name.text,
               cell_text(variable->type, access->expected).text, stored.text);
        if (access->found == access->expected)
            append(&phrase, "succeeds");
        else
            append(&phrase, "fails on %s", found.text);
        break;
    case ACCESS_FETCH_ADD:
        append(&phrase, "fetch_add(%s, %d) returns %s", name.text, access->stored - access->found,
               found.text);
        break;
    case ACCESS_SWAP:
        append(&phrase, "swap(%s, %s) returns %s", name.text, stored.text, found.text);
        break;
    case ACCESS_FLUSH: {
        const Phrase overtaken = buffered_stores(trace, step, trace->steps[step].txn, access->cell);
        append(&phrase, "flush %s = %s", name.text, stored.text);
        if (*overtaken.text) append(&phrase, ", ahead of %s", overtaken.text);
        break;
    }
    case ACCESS_FENCE: break;
    }
    return phrase;
}

typedef struct Narrator {
    const Trace *trace;
    void (*visit)(void *context, const Row *row);
    void *context;
    bool holding; // an invocation, in case its response comes next
    Row held;
} Narrator;

static void release(Narrator *narrator) {
    if (narrator->holding) narrator->visit(narrator->context, &narrator->held);
    narrator->holding = false;
}

static void tell(Narrator *narrator, Row row) {
    release(narrator);
    narrator->visit(narrator->context, &row);
}

static void tell_event(Narrator *narrator, Event event, bool offending) {
    const bool answers_held = narrator->holding && narrator->held.txn == event.txn;
    if (!answers_held) {
        release(narrator);
        narrator->held = (Row){.kind = ROW_EVENT, .txn = event.txn};
        narrator->holding = true;
    }
    append(&narrator->held.phrase, "%s%s", answers_held ? " " : "", event_action(event).text);
    narrator->held.offending = offending;
    if (is_response(event.kind)) release(narrator);
}

static bool repeats_a_load(const TraceStep *step, size_t index) {
    const Access *const load = &step->accesses[index];
    if (load->kind != ACCESS_LOAD) return false;
    while (index-- > 0) {
        const Access *const earlier = &step->accesses[index];
        if (earlier->cell == load->cell) return earlier->kind == ACCESS_LOAD;
    }
    return false;
}

static void tell_accesses(Narrator *narrator, size_t index) {
    const TraceStep *const step = &narrator->trace->steps[index];
    const bool grouped = step->access_count > 1;
    if (grouped) tell(narrator, (Row){ROW_ACCESS, step->txn, .depth = 1, .phrase = {"atomic"}});
    for (size_t i = 0; i < step->access_count; i++) {
        if (repeats_a_load(step, i)) continue;
        const Access *const access = &step->accesses[i];
        tell(narrator, (Row){.kind = access->kind == ACCESS_FLUSH ? ROW_FLUSH : ROW_ACCESS,
                             .txn = step->txn,
                             .depth = 1 + grouped,
                             .phrase = access_phrase(narrator->trace, index, access),
                             .position = access->position});
    }
}

void narrate(const Counterexample *counterexample, void (*visit)(void *context, const Row *row),
             void *context) {
    const Trace *const trace = &counterexample->trace;
    Narrator narrator = {.trace = trace, .visit = visit, .context = context};
    size_t events = 0;
    for (size_t i = 0; i < trace->step_count; i++) {
        const Event event = trace->steps[i].event;
        events += event.kind != EVENT_NONE;
        const bool offending =
            counterexample->finding == FINDING_HISTORY && events == counterexample->history_length;
        if (is_invocation(event.kind)) tell_event(&narrator, event, offending);
        tell_accesses(&narrator, i);
        if (is_response(event.kind)) tell_event(&narrator, event, offending);
    }
    release(&narrator);
    if (trace->failure.kind == FAILURE_NONE || trace->step_count == 0) return;
    Row row = {.kind = ROW_ACCESS,
               .txn = trace->steps[trace->step_count - 1].txn,
               .depth = 1,
               .position = trace->failure.position,
               .offending = true};
    append(&row.phrase, trace->failure.kind == FAILURE_FAULT ? "fault" : "assertion fails");
    tell(&narrator, row);
}
