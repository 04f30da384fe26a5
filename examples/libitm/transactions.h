// The transactions of a small bank, and the recording that goes on inside them.
#ifndef LIBITM_TRANSACTIONS_H
#define LIBITM_TRANSACTIONS_H

#include <stdalign.h>
#include <stdbool.h>

enum { ACCOUNTS = 4 };

// Far enough apart for ml_wt to give each a lock of its own.
typedef struct Account {
    alignas(64) long balance;
} Account;

typedef struct Teller Teller;

// In transactions.c, the only file with GCC's syntax for transactions.
void transfer(Teller *teller, Account *from, Account *to, long amount);
long audit(Teller *teller, const Account *accounts);

// In main.c. GCC does not instrument a pure function, so no rollback undoes what it logs.
#define PURE __attribute__((transaction_pure))
void before_begin(Teller *teller);
PURE void after_begin(Teller *teller);
PURE void before_read(Teller *teller, const long *address);
PURE void after_read(Teller *teller, long value);
PURE void before_write(Teller *teller, const long *address, long value);
PURE void after_write(Teller *teller);
PURE void before_commit(Teller *teller);
void after_commit(Teller *teller);

#endif
