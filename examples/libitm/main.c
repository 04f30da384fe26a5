// Records an STM that is not ours: GCC's libitm, under the method that ITM_DEFAULT_METHOD names.
//
// Every round opens with a conflict: all tellers read one account, and only then write it.
#include "transactions.h"

#include <pthread.h>
#include <string.h>
#include <tmcheck/record.h>

enum { TELLERS = 3, ROUNDS = 40, TRANSFERS_PER_ROUND = 5, OPENING_BALANCE = 100 };

// Of the TM ABI, for which GCC installs no header.
void _ITM_addUserUndoAction(void (*action)(void *), void *argument);

typedef struct Bank {
    Account accounts[ACCOUNTS];
    pthread_barrier_t barrier;
} Bank;

struct Teller {
    Bank *bank;
    pthread_t thread;
    tmcheck_thread *record;
    unsigned seed;
    bool meets; // the others, after its next read
    long aborts, bad_audits;
};

// libitm retries by itself, and its undo action is the last that we hear before it does. Reporting
// the next begin from inside the transaction would be too late: its snapshot is taken by then.
static void on_rollback(void *argument) {
    Teller *const teller = argument;
    teller->aborts++;
    tmcheck_aborted(teller->record);
    tmcheck_begin(teller->record);
}

void before_begin(Teller *teller) {
    tmcheck_begin(teller->record);
}

void after_begin(Teller *teller) {
    _ITM_addUserUndoAction(on_rollback, teller);
    tmcheck_ok(teller->record);
}

void before_read(Teller *teller, const long *address) {
    tmcheck_read(teller->record, address);
}

void after_read(Teller *teller, long value) {
    tmcheck_value(teller->record, value);
    if (teller->meets) pthread_barrier_wait(&teller->bank->barrier);
    teller->meets = false;
}

void before_write(Teller *teller, const long *address, long value) {
    tmcheck_write(teller->record, address, value);
}

void after_write(Teller *teller) {
    tmcheck_ok(teller->record);
}

void before_commit(Teller *teller) {
    tmcheck_commit(teller->record);
}

void after_commit(Teller *teller) {
    tmcheck_committed(teller->record);
}

static Account *any_account(Teller *teller) {
    return &teller->bank->accounts[rand_r(&teller->seed) % ACCOUNTS];
}

static void check_total(Teller *teller) {
    teller->bad_audits += audit(teller, teller->bank->accounts) != ACCOUNTS * OPENING_BALANCE;
}

static void *work(void *argument) {
    Teller *const teller = argument;
    // A thread's first transaction waits for all others to end, so it cannot be one that meets.
    check_total(teller);
    for (int round = 0; round < ROUNDS; round++) {
        pthread_barrier_wait(&teller->bank->barrier);
        teller->meets = true;
        transfer(teller, &teller->bank->accounts[0], any_account(teller), 1 + round);
        for (int i = 0; i < TRANSFERS_PER_ROUND; i++)
            transfer(teller, any_account(teller), any_account(teller), 1 + i);
        check_total(teller);
    }
    return NULL;
}

static _Noreturn void die(const char *what, int error) {
    fprintf(stderr, "bank: %s: %s\n", what, strerror(error));
    exit(2);
}

int main(int argc, char **argv) {
    // Left to itself, libitm may run transactions one at a time, and then tellers cannot meet.
    const char *const method = getenv("ITM_DEFAULT_METHOD");
    if (argc != 2 || !method || (strcmp(method, "gl_wt") != 0 && strcmp(method, "ml_wt") != 0)) {
        fputs("usage: ITM_DEFAULT_METHOD=gl_wt|ml_wt bank LOG\n", stderr);
        return 2;
    }
    tmcheck_log *const log = tmcheck_open(argv[1]);
    if (!log) die(argv[1], errno);

    Bank bank;
    pthread_barrier_init(&bank.barrier, NULL, TELLERS);
    tmcheck_thread *const setup = tmcheck_attach(log);
    for (int i = 0; i < ACCOUNTS; i++) {
        bank.accounts[i].balance = OPENING_BALANCE;
        tmcheck_init(setup, &bank.accounts[i].balance, OPENING_BALANCE);
    }

    Teller tellers[TELLERS];
    for (unsigned i = 0; i < TELLERS; i++) {
        tellers[i] = (Teller){.bank = &bank, .record = tmcheck_attach(log), .seed = i};
        const int error = pthread_create(&tellers[i].thread, NULL, work, &tellers[i]);
        if (error) die("cannot start a thread", error);
    }
    long aborts = 0, bad_audits = 0;
    for (int i = 0; i < TELLERS; i++) {
        pthread_join(tellers[i].thread, NULL);
        aborts += tellers[i].aborts;
        bad_audits += tellers[i].bad_audits;
    }
    if (tmcheck_close(log) != 0) die(argv[1], errno);
    printf("%s: %ld aborts, %ld wrong audits\n", method, aborts, bad_audits);
    return bad_audits != 0;
}
