// A bare TML, and a program in which one increment overtakes another.
#include "own_stm.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

static atomic_long lock;
static _Thread_local long seen;
static _Thread_local jmp_buf checkpoint;

static _Noreturn void retry(void) {
    on_abort();
    longjmp(checkpoint, 1);
}

void my_begin(void) {
    do
        seen = lock;
    while (seen % 2);
}

// NOLINTNEXTLINE(readability-non-const-parameter): as in the example
long my_read(long *address) {
    const long value = *(atomic_long *)address;
    if (lock != seen) retry();
    return value;
}

// NOLINTNEXTLINE(readability-non-const-parameter): it misses the write through the cast
void my_write(long *address, long value) {
    if (seen % 2 == 0 && !atomic_compare_exchange_strong(&lock, &seen, seen + 1)) retry();
    seen |= 1;
    *(atomic_long *)address = value;
}

void my_commit(void) {
    if (seen % 2) lock = seen + 1;
}

static void *increment(void *counter) {
    static bool has_rival;
    (void)setjmp(checkpoint);
    tx_begin();
    const long value = tx_read(counter);
    if (!has_rival) {
        has_rival = true;
        pthread_t rival;
        if (pthread_create(&rival, NULL, increment, counter) != 0) abort();
        pthread_join(rival, NULL);
    }
    tx_write(counter, value + 1);
    tx_commit();
    return NULL;
}

int main(void) {
    long counter = 0;
    if (on_startup() != 0) return 1;
    increment(&counter);
    return on_shutdown() != 0 || counter != 2;
}
