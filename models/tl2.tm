// TL2: a versioned lock per address, buffered writes, and a fetch-and-add clock (GV1).
//
// Source: libstm/algs/llt.cpp in RSTM (github.com/mfs409/rstm, commit 5f4697f).
// Left out: addresses that share a lock, and clock overflow. A held lock does not name its owner;
// a transaction finds its own locks in `held`.
const LOCKED = -1;

shared int clock;
shared int lock[addr];      // LOCKED, or the time of the last commit to the address
shared value mem[addr];
local int rv;               // the read version: the clock at begin
local set<addr> rdSet;
local map<addr, value> wrSet;
local map<addr, int> held;  // the version that each of my locks replaced

bool in_snapshot(int version) {
    return version != LOCKED && version <= rv;
}

void give_up() {
    for (a in held) lock[a] = held[a];
    abort;
}

void acquire_unchanged(addr a) {
    int version = lock[a];
    if (!in_snapshot(version) || !cas(lock[a], version, LOCKED)) give_up();
    held[a] = version;
}

void acquire_all() {
    for (a in wrSet) acquire_unchanged(a);
}

// Returns the write version.
int tick() {
    return fetch_add(clock, 1) + 1;
}

// If no other writer has ticked since begin, the reads still hold.
bool may_skip_validation(int wv) {
    return wv == rv + 1;
}

void validate() {
    for (a in rdSet)
        if (!(a in held) && !in_snapshot(lock[a])) give_up();
}

op begin() {
    rv = clock;
}

op read(addr a) {
    if (a in wrSet) return wrSet[a];
    int version = lock[a];
    value v = mem[a];
    if (lock[a] != version || !in_snapshot(version)) abort;
    insert(rdSet, a);
    return v;
}

op write(addr a, value v) {
    wrSet[a] = v;
}

op commit() {
    if (empty(wrSet)) return;
    acquire_all();
    int wv = tick();
    if (!may_skip_validation(wv)) validate();
    for (a in wrSet) mem[a] = wrSet[a];
    for (a in wrSet) lock[a] = wv;
}
