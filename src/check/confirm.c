#include "check/confirm.h"

#include "base/diagnostic.h"
#include "check/acceptor.h"
#include "check/replay.h"

static _Noreturn void fail_to_confirm(const Search *search, const char *why) {
    fail(search->keep->run, "this is a bug in tmcheck: please report it; --no-reduce may avoid it",
         "internal error: the counterexample found for '%s' %s", search->query->left.name, why);
}

// The right side must allow all of the history but its last event.
static void confirm_rejection(const Search *search, Counterexample *example) {
    Acceptor *const right = acceptor_make(search);
    uint32_t state = ACCEPTOR_START;
    for (size_t i = 0; i + 1 < example->history_length; i++)
        state = acceptor_after(right, state, event_code(example->history[i]));
    const Event last = example->history[example->history_length - 1];
    if (state == ACCEPTOR_REJECTED ||
        acceptor_after(right, state, event_code(last)) != ACCEPTOR_REJECTED)
        fail_to_confirm(search, "is not rejected at its last event");

    VECTOR(Event) allowed = {0};
    for (int kind = EVENT_OK; kind <= EVENT_ABORT; kind++) {
        const int values = kind == EVENT_VALUE ? search->query->bounds.values : 1;
        for (int value = 0; value < values; value++) {
            const Event other = {.kind = (uint8_t)kind, .txn = last.txn, .value = (uint8_t)value};
            if (acceptor_after(right, state, event_code(other)) != ACCEPTOR_REJECTED)
                PUSH(search->keep, allowed, other);
        }
    }
    example->allowed = allowed.items;
    example->allowed_count = allowed.count;
}

static FailureKind failure_of(Finding finding) {
    if (finding == FINDING_FAULT || finding == FINDING_RIGHT_FAULT) return FAILURE_FAULT;
    return finding == FINDING_HISTORY ? FAILURE_NONE : FAILURE_ASSERTION;
}

void confirm_counterexample(const Search *search) {
    const Query *const query = search->query;
    Counterexample *const example = &search->result->counterexample;
    const bool on_right =
        example->finding == FINDING_RIGHT_FAULT || example->finding == FINDING_RIGHT_ASSERTION;
    const Machine machine = side_machine(query, on_right ? &query->right : &query->left, false);
    const ReplayGoal goal = {example->history, example->history_length,
                             failure_of(example->finding)};
    if (!replay(search->keep, &machine, goal, &example->trace))
        fail_to_confirm(search, "does not replay");

    // A failure may come before the last events.
    example->history_length = 0;
    for (size_t i = 0; i < example->trace.step_count; i++) {
        const EventKind kind = example->trace.steps[i].event.kind;
        example->history_length += kind != EVENT_NONE;
        example->operations += is_invocation(kind);
    }
    if (example->finding == FINDING_HISTORY) confirm_rejection(search, example);
}
