// TLRW: a read-write lock per address, writes in place, and timeouts in place of validation.
//
// Source: libstm/algs/byteeager.cpp in RSTM (github.com/mfs409/rstm, commit 5f4697f).
// Left out: addresses that share a lock, and the length of timeouts: any wait may be the last.
// The undo log keeps only the oldest value of an address.
shared txn owner[addr];
shared bool reader[addr][txn];
shared value mem[addr];
local set<addr> rdSet, held;
local map<addr, value> undo;

void release() {
    for (a in held) owner[a] = none;
    for (a in rdSet) reader[a][self] = false;
}

void wait_or_give_up() {
    either return;
    or {
        for (a in undo) mem[a] = undo[a];
        release();
        abort;
    }
}

// A swap and not a store: writers must see the flag before this reader looks for them.
void announce(addr a) {
    swap(reader[a][self], true);
}

void lock_to_read(addr a) {
    insert(rdSet, a);
    while (true) {
        announce(a);
        if (owner[a] == none) return;
        reader[a][self] = false;
        while (owner[a] != none) wait_or_give_up();
    }
}

void lock_to_write(addr a) {
    while (!cas(owner[a], none, self)) wait_or_give_up();
    insert(held, a);
    reader[a][self] = false;
    for (t in txn)
        while (t != self && reader[a][t]) wait_or_give_up();
}

op begin() {}

op read(addr a) {
    if (!(a in held) && !(a in rdSet)) lock_to_read(a);
    return mem[a];
}

op write(addr a, value v) {
    if (!(a in held)) {
        lock_to_write(a);
        undo[a] = mem[a];
    }
    mem[a] = v;
}

op commit() {
    release();
}
