#include "check/confirm.h"

#include "base/diagnostic.h"
#include "check/acceptor.h"
#include "check/replay.h"
#include "check/settle.h"
#include "machine/transition.h"

static _Noreturn void fail_to_confirm(const Search *search, const char *why) {
    fail(search->keep->run, "this is a bug in tmcheck: please report it; --no-reduce may avoid it",
         "internal error: the counterexample found for '%s' %s", search->query->left.name, why);
}

// The right side must allow all of the history but its last event.
static void confirm_rejection(const Search *search, Counterexample *example) {
    Acceptor *const right = acceptor_make(search);
    uint32_t state = ACCEPTOR_START;
    for (size_t i = 0, events = 0; events + 1 < example->history_length; i++) {
        const TraceStep *const step = &example->trace.steps[i];
        if (step->event.kind == EVENT_NONE) continue;
        const bool drained = state_is_drained(&example->trace.machine, step->state);
        state = acceptor_after(right, state, event_code(step->event), drained);
        events++;
    }
    const Event last = example->history[example->history_length - 1];
    if (state == ACCEPTOR_REJECTED ||
        acceptor_after(right, state, event_code(last), false) != ACCEPTOR_REJECTED)
        fail_to_confirm(search, "is not rejected at its last event");

    if (search->must_finish) return;

    VECTOR(Event) allowed = {0};
    for (int kind = EVENT_OK; kind <= EVENT_ABORT; kind++) {
        const int values = kind == EVENT_VALUE ? search->query->bounds.values : 1;
        for (int value = 0; value < values; value++) {
            const Event other = {.kind = (uint8_t)kind, .txn = last.txn, .value = (uint8_t)value};
            if (acceptor_after(right, state, event_code(other), false) != ACCEPTOR_REJECTED)
                PUSH(search->keep, allowed, other);
        }
    }
    example->allowed = allowed.items;
    example->allowed_count = allowed.count;
}

static FailureKind failure_of(Finding finding) {
    if (finding == FINDING_FAULT || finding == FINDING_RIGHT_FAULT) return FAILURE_FAULT;
    return finding == FINDING_HISTORY || finding == FINDING_STUCK ? FAILURE_NONE
                                                                  : FAILURE_ASSERTION;
}

static const Event *last_begin(const Counterexample *example) {
    const Event *event = example->history + example->history_length - 1;
    while (event->kind != EVENT_BEGIN)
        event--;
    return event;
}

void confirm_counterexample(const Search *search) {
    const Query *const query = search->query;
    Counterexample *const example = &search->result->counterexample;
    const bool on_right = finding_is_on_right(example->finding);
    // A stuck state comes as the search had it.
    const bool stuck = example->finding == FINDING_STUCK;
    const bool reset_dead = stuck && search->result->reductions & REDUCE_DEAD;
    const Machine machine =
        side_machine(query, on_right ? &query->right : &query->left, reset_dead);
    if (stuck) settle_stuck_state(search, &machine);
    ReplayGoal goal = {.history = example->history,
                       .length = example->history_length,
                       .failure = failure_of(example->finding),
                       .final_state = example->stuck_state};
    if (search->must_finish && example->finding == FINDING_HISTORY)
        goal.drained_before = last_begin(example);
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
