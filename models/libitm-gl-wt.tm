// GCC's libitm, method gl_wt: one versioned lock, writes in place, and an undo log.
//
// Source: libitm/method-gl.cc in GCC (github.com/gcc-mirror/gcc, commit 1246355).
// Left out: serial mode, overflow, and the published snapshots on which a commit waits for
// privatization safety. The undo log keeps only the oldest value of an address.
const CANCEL = false;       // may the program cancel a writer? Nothing else rolls one back

shared int orec;            // twice the version, plus 1 while a writer is running
shared value mem[addr];
local int snapshot;         // orec as this transaction knows it
local map<addr, value> undo;

// The version advances after a rollback too, since a reader may have loaded an undone value.
void release() {
    orec = snapshot + 1;
}

void cancel() {
    for (a in undo) mem[a] = undo[a];
    release();
    abort;
}

op begin() {
    while (odd(snapshot = orec))
        either continue; or abort;
}

op read(addr a) {
    value v = mem[a];
    if (orec != snapshot) abort;
    return v;
}

op write(addr a, value v) {
    if (even(snapshot)) {
        if (orec != snapshot || !cas(orec, snapshot, snapshot + 1)) abort;
        snapshot++;
    }
    if (!(a in undo)) undo[a] = mem[a];
    mem[a] = v;
}

op commit() {
    if (even(snapshot)) return;
    if (CANCEL) either cancel(); or {}
    release();
}
