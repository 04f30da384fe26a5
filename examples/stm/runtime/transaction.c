// What surrounds the operations of any algorithm: retrying, nesting, counting and recording.
#include "algorithm.h"
#include "reclaim.h"

#include <sched.h>
#include <string.h>

// Only its own thread writes a count, so this need not be one atomic step.
static void count(atomic_ulong *counter) {
    const unsigned long old = atomic_load_explicit(counter, memory_order_relaxed);
    atomic_store_explicit(counter, old + 1, memory_order_relaxed);
}

static Cell cell_at(const volatile void *address, size_t size) {
    if ((uintptr_t)address & (size - 1)) stm_die("cannot access a variable", "it is misaligned");
    return (Cell){(char *)address, size};
}

// Whether the transaction has to track a cell. It must not track a variable of a function that it
// has called: that frame may be gone by the commit or abort, and the runtime's own in its place.
static bool is_tracked(const StmThread *self, Cell cell) {
    const uintptr_t address = (uintptr_t)cell.address;
    if (!self->depth) return false;
    return address >= self->stack_top || address < (uintptr_t)__builtin_dwarf_cfa();
}

// A variable may have left its scope since, which is harmless while its frame is there.
__attribute__((no_sanitize_address)) static void restore_locals(StmThread *self) {
    while (self->locals.count) {
        const Undo *const undo = &self->locals.items[--self->locals.count];
        const char *const old = (const char *)&undo->old;
        for (size_t i = 0; i < undo->cell.size; i++)
            ((volatile char *)undo->cell.address)[i] = old[i];
    }
}

static void roll_back(StmThread *self) {
    restore_locals(self);
    stm_algorithm_abort(self);
    tmcheck_aborted(self->record);
    stm_reclaim_abort(self);
    count(&self->aborts);
    self->depth = 0;
}

static _Noreturn void retry(StmThread *self) {
    roll_back(self);
    longjmp(self->checkpoint, 1);
}

// The runtime does not see memory being set up, so it reports what it finds there.
static void record_initial_value(StmThread *self, Cell cell) {
    if (self->record) tmcheck_init(self->record, cell.address, (int64_t)cell_load(cell));
}

jmp_buf *stm_checkpoint(StmThread *self) {
    return self->depth ? &self->unused_checkpoint : &self->checkpoint;
}

__attribute__((noinline)) void stm_begin(StmThread *self, int read_only) {
    if (self->depth++) return;
    self->stack_top = (uintptr_t)__builtin_dwarf_cfa(); // the caller's stack pointer
    self->read_only = read_only;
    self->writes_done = false;
    stm_reclaim_begin(self);
    tmcheck_begin(self->record);
    stm_algorithm_begin(self);
    tmcheck_ok(self->record);
}

void stm_writes_done(StmThread *self) {
    self->writes_done = true;
}

void stm_read(StmThread *self, const volatile void *address, void *value, size_t size) {
    const Cell cell = cell_at(address, size);
    uint64_t bits;
    if (is_tracked(self, cell)) {
        record_initial_value(self, cell);
        tmcheck_read(self->record, address);
        if (!stm_algorithm_read(self, cell, &bits)) retry(self);
        tmcheck_value(self->record, (int64_t)bits);
    } else {
        bits = cell_load(cell);
    }
    cell_store((Cell){value, size}, bits);
}

void stm_write(StmThread *self, volatile void *address, const void *value, size_t size) {
    const Cell cell = cell_at(address, size);
    const uint64_t bits = cell_load((Cell){(char *)value, size});
    if (!is_tracked(self, cell)) {
        cell_store(cell, bits);
        return;
    }
    record_initial_value(self, cell);
    tmcheck_write(self->record, address, (int64_t)bits);
    if (!stm_algorithm_write(self, cell, bits)) retry(self);
    tmcheck_ok(self->record);
}

void stm_local_write(StmThread *self, volatile void *address, const void *value, size_t size) {
    const Cell cell = cell_at(address, size);
    if (is_tracked(self, cell)) {
        Undo undo = {cell, 0};
        memcpy(&undo.old, cell.address, size);
        APPEND(self->locals, undo);
    }
    memcpy(cell.address, value, size);
}

void stm_commit(StmThread *self) {
    if (!self->depth) stm_die("cannot commit", "no transaction is running");
    if (--self->depth) return;
    tmcheck_commit(self->record);
    if (!stm_algorithm_commit(self)) retry(self);
    tmcheck_committed(self->record);
    self->locals.count = 0;
    stm_reclaim_commit(self);
    count(&self->commits);
}

// The next attempt would see the same unless another thread gets to run first.
void stm_restart(StmThread *self) {
    if (!self->depth) stm_die("cannot restart", "no transaction is running");
    roll_back(self);
    sched_yield();
    longjmp(self->checkpoint, 1);
}

void stm_reuse(StmThread *self, const void *start, size_t size) {
    tmcheck_reuse(self->record, start, size);
}
