// NORec and NORec2, access by access as in models/norec.tm and models/norec2.tm.
//
// The read set has cells. The write set has whole words, each with a mask of what was written, so
// that a transaction sees its own writes through a variable of any size.
#include "algorithm.h"
#include "lock.h"

static bool reads_hold(const StmThread *self) {
    const Access *const reads = self->reads.list.items;
    for (size_t i = 0; i < self->reads.list.count; i++)
        if (cell_load(reads[i].cell) != reads[i].value) return false;
    return true;
}

// Moves on to a time at which every read still holds, if there is one.
static bool validate(StmThread *self) {
    do {
        self->time = lock_even_time();
        if (!reads_hold(self)) return false;
    } while (lock_time() != self->time);
    return true;
}

static bool validated_read(StmThread *self, Cell cell, uint64_t *value) {
    *value = cell_load(cell);
    while (lock_time() != self->time) {
        if (!validate(self)) return false;
        *value = cell_load(cell);
    }
    access_set_add(&self->reads, cell, *value, 0);
    return true;
}

static bool recalls(const StmThread *self) {
    switch (stm_variant.recall) {
    case RECALL_NEVER: return false;
    case RECALL_IF_READ_ONLY: return self->read_only;
    case RECALL_IF_WRITES_DONE: return self->writes_done;
    default: return true;
    }
}

static bool read_snapshot(StmThread *self, Cell cell, uint64_t *value) {
    const Access *const earlier = recalls(self) ? stm_access_set_find(&self->reads, cell) : NULL;
    if (!earlier) return validated_read(self, cell, value);
    *value = earlier->value;
    return true;
}

static Access *written_word(StmThread *self, Cell cell) {
    if (self->writes.list.count == 0) return NULL;
    return stm_access_set_find(&self->writes, (Cell){cell_word(cell), 8});
}

// Stores the written part of `cell`, which lies in `word`, in the largest pieces that it can.
static void write_back(const Access *word, Cell cell) {
    const uint64_t mask = cell_mask(cell);
    if ((word->mask & mask) == mask) {
        cell_store(cell, word->value >> cell_shift(cell));
    } else if (cell.size > 1 && (word->mask & mask)) {
        const size_t half = cell.size / 2;
        write_back(word, (Cell){cell.address, half});
        write_back(word, (Cell){cell.address + half, half});
    }
}

void stm_algorithm_begin(StmThread *self) {
    access_set_clear(&self->reads);
    access_set_clear(&self->writes);
    self->time = lock_even_time();
}

bool stm_algorithm_read(StmThread *self, Cell cell, uint64_t *value) {
    const Access *const word = written_word(self, cell);
    if (!word) return read_snapshot(self, cell, value);
    const uint64_t own = word->mask & cell_mask(cell);
    uint64_t rest = 0;
    if (own != cell_mask(cell) && !read_snapshot(self, cell, &rest)) return false;
    *value = (word->value & own) >> cell_shift(cell) | (rest & ~(own >> cell_shift(cell)));
    return true;
}

bool stm_algorithm_write(StmThread *self, Cell cell, uint64_t value) {
    const uint64_t mask = cell_mask(cell), bits = value << cell_shift(cell);
    Access *const word = written_word(self, cell);
    if (word) {
        word->value = (word->value & ~mask) | bits;
        word->mask |= mask;
    } else {
        access_set_add(&self->writes, (Cell){cell_word(cell), 8}, bits, mask);
    }
    return true;
}

bool stm_algorithm_commit(StmThread *self) {
    if (self->writes.list.count == 0) return true;
    while (!lock_take(self->time))
        if (!validate(self)) return false;
    const Access *const words = self->writes.list.items;
    for (size_t i = 0; i < self->writes.list.count; i++)
        write_back(&words[i], words[i].cell);
    lock_release(self->time + 2);
    return true;
}

// Nothing has reached memory.
void stm_algorithm_abort(StmThread *self) {
    (void)self;
}
