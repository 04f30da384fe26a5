// Transactional Mutex Lock, access by access as in models/tml.tm.
//
// No conflict aborts a writer, so the model has no undo log. Here the program may restart one.
#include "algorithm.h"
#include "lock.h"

static bool is_writer(const StmThread *self) {
    return self->time % 2 == 1;
}

static bool reads_hold(const StmThread *self) {
    return lock_time() == self->time;
}

void stm_algorithm_begin(StmThread *self) {
    self->undo.count = 0;
    self->time = lock_even_time();
}

bool stm_algorithm_read(StmThread *self, Cell cell, uint64_t *value) {
    *value = cell_load(cell);
    return reads_hold(self);
}

bool stm_algorithm_write(StmThread *self, Cell cell, uint64_t value) {
    if (!is_writer(self)) {
        if (!lock_take(self->time)) return false;
        self->time++;
    }
    APPEND(self->undo, (Undo){cell, cell_load(cell)});
    cell_store(cell, value);
    return true;
}

bool stm_algorithm_commit(StmThread *self) {
    if (is_writer(self)) lock_release(self->time + 1);
    return true;
}

// The time advances although memory is as it was, since a reader may have loaded an undone value.
void stm_algorithm_abort(StmThread *self) {
    if (!is_writer(self)) return;
    for (size_t i = self->undo.count; i-- > 0;)
        cell_store(self->undo.items[i].cell, self->undo.items[i].old);
    lock_release(self->time + 1);
}
