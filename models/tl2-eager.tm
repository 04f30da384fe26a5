// Eager TL2: writes lock at once and go in place. Not opaque: an abort restores the old version.
//
// Source: tl2.c built with TL2_EAGER (github.com/ccaominh/tl2-x86, commit 057e3d7).
// Left out: addresses that share a lock, clock overflow, and transactions that are declared
// read-only. The undo log keeps only the oldest value of an address.
extends "tl2-gv4";

local map<addr, value> undo;

void release_after_abort() {
    for (a in held) lock[a] = held[a];
}

void give_up() {
    for (a in undo) mem[a] = undo[a];
    release_after_abort();
    abort;
}

void validate() {
    for (a in rdSet)
        if (!in_snapshot(a in held ? held[a] : lock[a])) give_up();
}

op read(addr a) {
    insert(rdSet, a);
    if (a in held) return mem[a];
    int version = lock[a];
    value v = mem[a];
    if (!in_snapshot(version) || lock[a] != version) give_up();
    return v;
}

op write(addr a, value v) {
    if (!(a in held)) {
        acquire_any(a);
        undo[a] = mem[a];
    }
    mem[a] = v;
}

op commit() {
    if (empty(held)) return;
    int wv = tick();
    validate();
    for (a in held) lock[a] = wv;
}
