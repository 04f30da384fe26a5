// The compiler cannot see into the calls around an access, so it can neither move the access past
// them nor reuse the value of an earlier one.
#include "transactions.h"

static long load(Teller *teller, const Account *account) {
    before_read(teller, &account->balance);
    const long value = account->balance;
    after_read(teller, value);
    return value;
}

static void store(Teller *teller, Account *account, long value) {
    before_write(teller, &account->balance, value);
    account->balance = value;
    after_write(teller);
}

void transfer(Teller *teller, Account *from, Account *to, long amount) {
    before_begin(teller);
    __transaction_atomic {
        after_begin(teller);
        store(teller, from, load(teller, from) - amount);
        store(teller, to, load(teller, to) + amount);
        before_commit(teller);
    }
    after_commit(teller);
}

// Out of line, so that the variables of the loop are not in the frame to which a retry returns.
__attribute__((noinline)) static long sum(Teller *teller, const Account *accounts) {
    long total = 0;
    for (int i = 0; i < ACCOUNTS; i++)
        total += load(teller, &accounts[i]);
    return total;
}

long audit(Teller *teller, const Account *accounts) {
    long total;
    before_begin(teller);
    __transaction_atomic {
        after_begin(teller);
        total = sum(teller, accounts);
        before_commit(teller);
    }
    after_commit(teller);
    return total;
}
