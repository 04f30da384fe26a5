// A value that could not be allocated is NULL, and so is whatever it is put into. Only
// write_object() looks, so an object is either whole or not there.
#include "report/json.h"

#include "report/narration.h"
#include "report/utf8.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static void set(json_t **object, const char *key, json_t *value) {
    if (json_object_set_new(*object, key, value) == 0) return;
    json_decref(*object);
    *object = NULL;
}

static void add(json_t **array, json_t *value) {
    if (json_array_append_new(*array, value) == 0) return;
    json_decref(*array);
    *array = NULL;
}

// JSON cannot hold bytes that are not UTF-8, so each becomes U+FFFD.
static json_t *string(const char *text) {
    static const char replacement[3] = {'\xEF', '\xBF', '\xBD'};
    char *const clean = malloc(strlen(text) * sizeof replacement + 1);
    if (!clean) return NULL;
    size_t length = 0;
    while (*text) {
        const Character character = utf8_first(text);
        const size_t bytes = character.valid ? (size_t)character.bytes : sizeof replacement;
        memcpy(clean + length, character.valid ? text : replacement, bytes);
        length += bytes;
        text += character.bytes;
    }
    json_t *const value = json_stringn(clean, length);
    free(clean);
    return value;
}

static json_t *natural(uint64_t number) {
    return json_integer((json_int_t)number);
}

static void set_position(json_t **object, Position position) {
    if (!position.source) return;
    set(object, "file", string(position.source->path));
    set(object, "line", natural(position.line));
}

static json_t *diagnostic_json(const Diagnostic *diagnostic) {
    json_t *object = json_object();
    set(&object, "message", string(diagnostic->message));
    if (*diagnostic->hint) set(&object, "hint", string(diagnostic->hint));
    if (!*diagnostic->path) return object;
    set(&object, "file", string(diagnostic->path));
    set(&object, "line", natural(diagnostic->line));
    set(&object, "column", natural(diagnostic->column));
    return object;
}

static json_t *events_json(const Event *events, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        add(&array, string(event_text(events[i]).text));
    return array;
}

static json_t *access_json(const Trace *trace, size_t step, const Access *access) {
    static const struct {
        const char *name;
        bool finds, stores;
    } kinds[] = {
        [ACCESS_LOAD] = {"load", true, false},   [ACCESS_STORE] = {"store", false, true},
        [ACCESS_CAS] = {"cas", true, true},      [ACCESS_FETCH_ADD] = {"fetch_add", true, true},
        [ACCESS_SWAP] = {"swap", true, true},    [ACCESS_FENCE] = {"fence", false, false},
        [ACCESS_FLUSH] = {"flush", false, true},
    };
    json_t *object = json_object();
    set(&object, "kind", string(kinds[access->kind].name));
    set(&object, "text", string(access_phrase(trace, step, access).text));
    set_position(&object, access->position);
    if (access->kind == ACCESS_FENCE) return object;
    const Variable *const variable = program_shared_variable(trace->machine.program, access->cell);
    const bool failed_cas = access->kind == ACCESS_CAS && access->found != access->expected;
    set(&object, "cell", string(variable_cell_name(variable, access->cell).text));
    if (kinds[access->kind].finds)
        set(&object, "found", string(cell_text(variable->type, access->found).text));
    if (kinds[access->kind].stores && !failed_cas)
        set(&object, "stored", string(cell_text(variable->type, access->stored).text));
    set(&object, "buffered", json_boolean(access->buffered));
    return object;
}

static json_t *trace_json(const Trace *trace) {
    json_t *steps = json_array();
    for (size_t i = 0; i < trace->step_count; i++) {
        const TraceStep *const step = &trace->steps[i];
        json_t *object = json_object();
        json_t *accesses = json_array();
        for (size_t j = 0; j < step->access_count; j++)
            add(&accesses, access_json(trace, i, &step->accesses[j]));
        set(&object, "txn", json_integer(step->txn));
        if (step->event.kind != EVENT_NONE)
            set(&object, "event", string(event_text(step->event).text));
        set(&object, "accesses", accesses);
        add(&steps, object);
    }
    return steps;
}

static json_t *counterexample_json(const Counterexample *counterexample) {
    static const char *const kinds[] = {
        [FAILURE_NONE] = "history", [FAILURE_ASSERTION] = "assertion", [FAILURE_FAULT] = "fault"};
    const Finding finding = counterexample->finding;
    const bool in_right = finding == FINDING_RIGHT_ASSERTION || finding == FINDING_RIGHT_FAULT;
    const Failure *const failure = &counterexample->trace.failure;
    json_t *object = json_object();
    set(&object, "kind", string(kinds[failure->kind]));
    set(&object, "operations", json_integer(counterexample->operations));
    set(&object, "history", events_json(counterexample->history, counterexample->history_length));
    if (finding == FINDING_HISTORY) {
        set(&object, "allowed",
            events_json(counterexample->allowed, counterexample->allowed_count));
    } else {
        const Diagnostic diagnostic = failure_diagnostic(failure);
        set(&object, "failure", diagnostic_json(&diagnostic));
    }
    set(&object, "trace_of", string(in_right ? "spec" : "impl"));
    set(&object, "trace", trace_json(&counterexample->trace));
    return object;
}

static json_t *bounds_json(const Question *question) {
    json_t *object = json_object();
    set(&object, "N", json_integer(question->bounds.txns));
    set(&object, "SIZE", json_integer(question->bounds.addrs));
    set(&object, "V", json_integer(question->bounds.values));
    if (question->memory != MEMORY_SC) set(&object, "BUFSIZE", json_integer(question->buffer_size));
    return object;
}

static json_t *reductions_json(unsigned reductions) {
    json_t *array = json_array();
    for (int i = 0; i < REDUCTION_COUNT; i++)
        if (reductions & reduction_table[i].reduction) add(&array, string(reduction_table[i].name));
    return array;
}

static json_t *symmetries_json(const Result *result) {
    json_t *object = json_object();
    for (int i = 0; i < SYMMETRY_COUNT; i++) {
        const Symmetry symmetry = symmetry_table[i];
        json_t *entry = json_object();
        set(&entry, "used", json_boolean(result->reductions & symmetry.reduction));
        set_position(&entry, result->breaks_symmetry[symmetry.type]);
        set(&object, type_name(symmetry.type), entry);
    }
    return object;
}

static json_t *shortcut_json(const Result *result) {
    json_t *object = json_object();
    const bool failed = result->shortcut == SHORTCUT_FAILED;
    set(&object, "refines", json_boolean(!failed));
    if (failed) set(&object, "operations", json_integer(result->shortcut_operations));
    return object;
}

static json_t *check_json(const Question *question, const Direction *direction) {
    static const char *const buffer_uses[] = {[BUFFER_NEVER_FILLED] = "never-filled",
                                              [BUFFER_FILLED] = "filled",
                                              [BUFFER_STORE_WAITED] = "store-waited"};
    const Query *const query = &direction->query;
    const Result *const result = &direction->result;
    json_t *object = json_object();
    set(&object, "impl", string(query->left.name));
    set(&object, "spec", string(query->right.name));
    set(&object, "verdict", string(verdict_name(result->verdict)));
    set(&object, "bounds", bounds_json(question));
    set(&object, "impl_memory", string(memory_model_name(query->left.memory)));
    set(&object, "spec_memory", string(memory_model_name(query->right.memory)));
    set(&object, "states", natural(result->states));
    set(&object, "steps", natural(result->steps));
    set(&object, "seconds", json_real(result->seconds));
    set(&object, "engine", string(query->plain ? "plain" : "fast"));
    set(&object, "threads", json_integer(query->plain ? 1 : query->threads));
    set(&object, "reductions", reductions_json(result->reductions));
    set(&object, "symmetries", symmetries_json(result));
    if (result->shortcut == SHORTCUT_FAILED ||
        (result->shortcut == SHORTCUT_SUFFICED && result->verdict == VERDICT_HOLDS))
        set(&object, "tms2", shortcut_json(result));
    if (query->left.memory != MEMORY_SC)
        set(&object, "buffers", string(buffer_uses[result->buffer_use]));
    if (result->verdict == VERDICT_INCONCLUSIVE) {
        set(&object, "stop", string(stop_info(result->stop).name));
        set(&object, "depth", result->depth < 0 ? json_null() : json_integer(result->depth));
    } else if (result->verdict != VERDICT_HOLDS) {
        set(&object, "counterexample", counterexample_json(&result->counterexample));
    }
    return object;
}

// Says why there is no verdict, unless the object says so already.
static void set_cause(json_t **object, Verdict verdict, Stop stop, const Diagnostic *error) {
    if (verdict == VERDICT_ERROR && !json_object_get(*object, "error"))
        set(object, "error", diagnostic_json(error));
    if (verdict == VERDICT_INCONCLUSIVE && !json_object_get(*object, "stop"))
        set(object, "stop", string(stop_info(stop).name));
}

static json_t *claim_json(const Outcome *outcome, size_t first_check) {
    json_t *checks = json_array();
    for (int i = 0; i < outcome->direction_count; i++)
        add(&checks, natural(first_check + (size_t)i));
    json_t *object = json_object();
    set(&object, "claim", string(outcome->claim->text));
    set_position(&object, outcome->claim->position);
    set(&object, "expected", string(verdict_name(outcome->claim->expected)));
    set(&object, "verdict", string(verdict_name(outcome->verdict)));
    set(&object, "as_stated", json_boolean(outcome_standing(outcome) == VERDICT_HOLDS));
    set(&object, "checks", checks);
    set_cause(&object, outcome->verdict, outcome->stop, &outcome->error);
    return object;
}

static json_t *session_json(const Session *session) {
    json_t *object = json_object(), *checks = json_array(), *claims = json_array();
    set(&object, "verdict", string(verdict_name(session_verdict(session))));
    if (session->stop != STOP_NONE)
        set_cause(&object, stop_verdict(session->stop), session->stop, &session->error);
    for (size_t i = 0; i < session->outcome_count; i++) {
        const Outcome *const outcome = &session->outcomes[i];
        set_cause(&object, outcome->verdict, outcome->stop, &outcome->error);
        if (outcome->claim) add(&claims, claim_json(outcome, json_array_size(checks)));
        for (int j = 0; j < outcome->direction_count; j++)
            add(&checks, check_json(&outcome->question, &outcome->directions[j]));
    }
    set(&object, "checks", checks);
    if (session->outcome_count > 0 && session->outcomes[0].claim)
        set(&object, "claims", claims);
    else
        json_decref(claims);
    set(&object, "seconds", json_real(session->seconds));
    set(&object, "peak_memory", natural(session->peak_memory));
    return object;
}

static void write_object(FILE *file, json_t *object, Verdict verdict) {
    const size_t flags = JSON_INDENT(2) | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(6);
    char *const text = object ? json_dumps(object, flags) : NULL;
    if (text)
        fprintf(file, "%s\n", text);
    else
        fprintf(file, "{\"verdict\": \"%s\", \"checks\": [], \"truncated\": true}\n",
                verdict_name(verdict));
    free(text);
    json_decref(object);
}

void report_json(FILE *file, const Session *session) {
    write_object(file, session_json(session), session_verdict(session));
}

void report_json_shelves(FILE *file, const Shelf *shelves, size_t count) {
    json_t *object = json_object();
    for (size_t i = 0; i < count; i++) {
        json_t *entries = json_array();
        for (size_t j = 0; j < shelves[i].count; j++) {
            json_t *entry = json_object();
            set(&entry, "name", string(shelves[i].entries[j].name));
            set(&entry, "summary", string(shelves[i].entries[j].summary));
            add(&entries, entry);
        }
        set(&object, shelves[i].name, entries);
    }
    write_object(file, object, VERDICT_INCONCLUSIVE);
}

void report_json_text(FILE *file, const char *key, const char *text) {
    json_t *object = json_object();
    set(&object, key, string(text));
    write_object(file, object, VERDICT_INCONCLUSIVE);
}
