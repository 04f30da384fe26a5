// Transfers between accounts, and one audit in ten. An audit reads every account twice: for the
// total, and then for its distance from the mean. The total never changes.
#include "workload.h"

#include <stdlib.h>

enum { ACCOUNTS = 64, OPENING_BALANCE = 1000, AUDIT_PERCENT = 10 };

// NOLINTNEXTLINE(readability-non-const-parameter): it misses the write in STM_WRITE
TRANSACTION_BODY void move(STM_THREAD_T *STM_SELF, long *from, long *to, long amount) {
    if (STM_READ(*from) < amount) return;
    STM_WRITE(*from, STM_READ(*from) - amount);
    STM_WRITE(*to, STM_READ(*to) + amount);
    STM_WRITES_DONE();
}

static void transfer(STM_THREAD_T *STM_SELF, long *from, long *to, long amount) {
    STM_BEGIN_WR();
    move(STM_SELF, from, to, amount);
    STM_END();
}

// Opacity promises the right total even to an attempt that goes on to abort.
TRANSACTION_BODY void examine(Worker *worker, const long *accounts) {
    STM_THREAD_T *const STM_SELF = worker->stm;
    STM_WRITES_DONE();
    long total = 0, surplus = 0;
    for (int i = 0; i < ACCOUNTS; i++)
        total += STM_READ(accounts[i]);
    worker->wrong += total != ACCOUNTS * OPENING_BALANCE;
    for (int i = 0; i < ACCOUNTS; i++)
        surplus += STM_READ(accounts[i]) - total / ACCOUNTS;
    worker->wrong += surplus != 0;
}

static void audit(Worker *worker, const long *accounts) {
    STM_THREAD_T *const STM_SELF = worker->stm;
    STM_BEGIN_RD();
    examine(worker, accounts);
    STM_END();
}

static void operate(Worker *worker, void *data) {
    long *const accounts = data;
    if (random_below(worker, 100) < AUDIT_PERCENT) {
        audit(worker, accounts);
        return;
    }
    long *const from = &accounts[random_below(worker, ACCOUNTS)];
    long *const to = &accounts[random_below(worker, ACCOUNTS)];
    transfer(worker->stm, from, to, 1 + random_below(worker, 50));
}

static void *create(Worker *worker) {
    (void)worker;
    long *const accounts = allocated(malloc(ACCOUNTS * sizeof *accounts));
    for (int i = 0; i < ACCOUNTS; i++)
        accounts[i] = OPENING_BALANCE;
    return accounts;
}

static bool finish(void *data, long added) {
    (void)added;
    long *const accounts = data;
    long total = 0;
    bool overdrawn = false;
    for (int i = 0; i < ACCOUNTS; i++) {
        total += accounts[i];
        overdrawn |= accounts[i] < 0;
    }
    free(accounts);
    return total == ACCOUNTS * OPENING_BALANCE && !overdrawn;
}

const Workload bank_workload = {"bank", create, operate, finish};
