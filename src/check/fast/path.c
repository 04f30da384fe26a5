// Only parents are stored. Expanding one again shows which move and which renaming gave its child.
#include "check/fast/path.h"

#include "base/diagnostic.h"

typedef struct Walk {
    Heap *heap;
    Expander *expander;
    const Part *child[MAX_PAIR_WIDTH];
    bool found;
    Renaming to_first; // from the names in the present pair to those in the first
    VECTOR(Event) history;
} Walk;

static void add_events(Walk *walk, int txn, Event call, Event response) {
    Event events[] = {call, response};
    for (size_t i = 0; i < COUNT_OF(events); i++) {
        events[i].txn = (uint8_t)txn;
        if (events[i].kind != EVENT_NONE)
            PUSH(walk->heap, walk->history, rename_event(&walk->to_first, events[i]));
    }
}

static void step_if_child(void *context, const Successor *successor) {
    Walk *const walk = context;
    if (walk->found || !pair_equal(successor->pair, walk->child, walk->expander->txns)) return;
    walk->found = true;
    add_events(walk, successor->txn, successor->move->call, successor->move->response);
    const Canonicaliser *const canon = &walk->expander->canon;
    const Renaming applied = renaming_compose(&canon->of_txns, &canon->of_data);
    const Renaming undone = renaming_inverse(&applied);
    walk->to_first = renaming_compose(&walk->to_first, &undone);
}

static void step_to_child(Walk *walk, const Store *store, PairId parent, PairId child) {
    const Part *pair[MAX_PAIR_WIDTH];
    store_read(store, parent, pair);
    store_read(store, child, walk->child);
    walk->found = false;
    expand_pair(walk->expander, pair, false, step_if_child, walk);
    if (!walk->found) expand_pair(walk->expander, pair, true, step_if_child, walk);
    if (!walk->found) fail(walk->heap->run, NULL, "internal error: a stored state has no parent");
}

// T0 should begin first, and a0 be the first address, wherever the names make no difference.
static void name_in_order_of_use(const Symmetry *symmetry, Event *history, size_t length) {
    Renaming names = {0};
    uint8_t used[AXIS_COUNT] = {0};
    for (size_t i = 0; i < length; i++) {
        const Event event = history[i];
        const bool has_addr = event.kind == EVENT_READ || event.kind == EVENT_WRITE;
        const int members[AXIS_COUNT] = {[AXIS_ADDR] = has_addr ? event.addr + 1 : 0,
                                         [AXIS_VALUE] = event.value,
                                         [AXIS_TXN] = event.txn + 1};
        for (int axis = 0; axis < AXIS_COUNT; axis++) {
            uint8_t *const name = &names.to[axis][members[axis]];
            if (members[axis] == 0 || *name) continue;
            *name = symmetry->members[axis] ? ++used[axis] : (uint8_t)members[axis];
        }
        history[i] = rename_event(&names, event);
    }
}

void follow_lead(const Search *search, const Store *store, Expander *expander, const Lead *lead) {
    VECTOR(PairId) ancestors = {0};
    for (PairId id = lead->from;;) {
        PUSH(search->scratch, ancestors, id);
        const PairId parent = store_parent(store, id);
        if (parent.shard == id.shard && parent.row == id.row) break;
        id = parent;
    }
    Walk walk = {.heap = search->keep, .expander = expander, .to_first = renaming_identity()};
    for (size_t i = ancestors.count - 1; i > 0; i--)
        step_to_child(&walk, store, ancestors.items[i], ancestors.items[i - 1]);
    add_events(&walk, lead->txn, lead->call, lead->response);
    name_in_order_of_use(&expander->canon.symmetry, walk.history.items, walk.history.count);
    search->result->counterexample = (Counterexample){.finding = lead->finding,
                                                      .history = walk.history.items,
                                                      .history_length = walk.history.count};
}
