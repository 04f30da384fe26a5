// Chooses the broken reads, solves their puzzle, and adopts the solution. If that breaks other
// reads, they are chosen too, and it starts again. No chosen read is broken by the solution, so
// each round chooses more, and it ends with a right order or with a puzzle that has no solution.
#include "check/serial/repair.h"

Repairer repairer_make(Order *order, unsigned patience, uint64_t step_limit) {
    Heap *const heap = order->heap;
    return (Repairer){.order = order,
                      .patience = patience,
                      .step_limit = step_limit,
                      .is_chosen = NEW_ARRAY(heap, bool, order->ledger->access_count),
                      .puzzle = puzzle_make(heap, order->ledger),
                      .solver = solver_make(heap)};
}

static void choose_read(Repairer *repairer, uint32_t read) {
    if (repairer->is_chosen[read]) return;
    repairer->is_chosen[read] = true;
    PUSH(repairer->order->heap, repairer->chosen, read);
}

static void choose_reads_of(Repairer *repairer, uint32_t txn, size_t enough) {
    const Order *const order = repairer->order;
    for (uint32_t read = order->ledger->txns[txn].reads;
         read < order->read_limit[txn] && repairer->chosen.count < enough; read++)
        choose_read(repairer, read);
}

static void choose_readers_of(Repairer *repairer, uint32_t write, size_t enough) {
    const Order *const order = repairer->order;
    const Access access = order->ledger->accesses[write];
    const Mark mark = {order->places[access.txn].point, access.txn, write};
    uint32_t count;
    const Mark *const readers = order_readers(order, access.addr, mark, &count);
    for (uint32_t i = 0; i < count && repairer->chosen.count < enough; i++)
        choose_read(repairer, readers[i].access);
}

// Chooses the reads nearest to those chosen. One change can force the next all along a history, and
// following that a read at a time would take quadratic time.
static void widen(Repairer *repairer, size_t enough) {
    const Order *const order = repairer->order;
    const Access *const accesses = order->ledger->accesses;
    const Numbers *const chosen = &repairer->chosen;
    Numbers *const rivals = &repairer->rivals;
    for (size_t i = 0; i < chosen->count && chosen->count < enough; i++) {
        const uint32_t read = chosen->items[i];
        choose_reads_of(repairer, accesses[read].txn, enough);
        ledger_rivals(order->heap, order->ledger, read, order->now, order->now, rivals);
        for (size_t j = 0; j < rivals->count; j++) {
            choose_reads_of(repairer, accesses[rivals->items[j]].txn, enough);
            choose_readers_of(repairer, rivals->items[j], enough);
        }
        run_poll(order->heap->run);
    }
}

static Solved search(Repairer *repairer, bool narrow) {
    repairer->searches++;
    puzzle_pose(&repairer->puzzle, repairer->order, &repairer->chosen, narrow);
    return solver_solve(&repairer->solver, &repairer->puzzle, repairer->step_limit);
}

Solved repair(Repairer *repairer) {
    Order *const order = repairer->order;
    Numbers *const chosen = &repairer->chosen, *const broken = &repairer->broken;
    while (chosen->count)
        repairer->is_chosen[chosen->items[--chosen->count]] = false;
    order_keep(order);
    bool narrow = true;
    size_t milestone = 0;
    for (unsigned rounds = 0; broken->count; rounds++) {
        order_take_back(order);
        while (broken->count)
            choose_read(repairer, broken->items[--broken->count]);
        if (rounds >= repairer->patience) widen(repairer, 2 * milestone);
        if (rounds >= repairer->patience || chosen->count >= 2 * milestone) {
            milestone = chosen->count;
            rounds = 0;
        }
        Solved solved = search(repairer, narrow);
        if (solved == UNSOLVABLE && repairer->puzzle.narrowed) {
            narrow = false;
            solved = search(repairer, narrow);
        }
        if (solved != SOLVED) return solved;
        adopt(&repairer->adopter, order, &repairer->solver.board);
        order_mend(order, broken);
    }
    return SOLVED;
}
