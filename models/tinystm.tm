// TinySTM, write-through: striped locks, writes in place, and a snapshot that reads extend.
//
// Source: src/stm_wt.h in TinySTM (github.com/patrickmarlier/tinystm, commit 02c10cc).
// Left out: clock overflow, irrevocable and declared read-only transactions, contention managers
// and partial words. A held lock does not name its owner; a transaction finds its own in `held`.
// It is not opaque once two addresses share a lock and a third does not: try -S 3.
const LOCKS = 2;
const INCARNATIONS = 2;     // 8 in the source
const LOCKED = -1;

shared int clock;
shared int lock[addr];      // LOCKED, or time * INCARNATIONS + the aborts since that time
shared value mem[addr];
local int start, end;       // the clock at begin, and the latest time at which the reads held
local map<addr, int> rdSet; // the time of each stripe that I read
local map<addr, int> held;  // the word that each of my locks replaced
local map<addr, value> undo;

// A stripe goes by the name of its lowest address.
addr stripe(addr a) {
    return addr(int(a) % LOCKS);
}

int time(int word) {
    return word / INCARNATIONS;
}

bool left_to_undo(addr s) {
    for (a in undo)
        if (stripe(a) == s) return true;
    return false;
}

// The new incarnation tells a reader that it may have loaded a value that is now undone.
void give_up() {
    int fresh = 0;
    for (a in undo) {
        mem[a] = undo[a];
        remove(undo, a);
        addr s = stripe(a);
        if (left_to_undo(s)) continue;
        int word = held[s] + 1;
        if (word % INCARNATIONS == 0) {
            if (fresh == 0) fresh = fetch_add(clock, 1) + 1;
            word = fresh * INCARNATIONS;
        }
        lock[s] = word;
    }
    abort;
}

void validate() {
    for (s in rdSet) {
        if (s in held) continue;
        int word = lock[s];
        if (word == LOCKED || time(word) != rdSet[s]) give_up();
    }
}

void extend() {
    int now = clock;
    validate();
    end = now;
}

// A write is about to lock a stripe that has changed since the snapshot.
void write_meets_newer(addr s) {
    if (s in rdSet) give_up();
}

op begin() {
    start = end = clock;
}

op read(addr a) {
    addr s = stripe(a);
    if (s in held) return mem[a];
    int word = lock[s];
    while (word != LOCKED) {
        value v = mem[a];
        int again = lock[s];
        if (again == word) {
            if (!(s in rdSet)) rdSet[s] = time(word);
            if (time(word) > end) extend();
            return v;
        }
        word = again;
    }
    give_up();
}

op write(addr a, value v) {
    addr s = stripe(a);
    while (!(s in held)) {
        int word = lock[s];
        if (word == LOCKED) give_up();
        if (time(word) > end) write_meets_newer(s);
        if (cas(lock[s], word, LOCKED)) held[s] = word;
    }
    if (!(a in undo)) undo[a] = mem[a];
    mem[a] = v;
}

op commit() {
    if (empty(held)) return;
    int now = fetch_add(clock, 1) + 1;
    if (now != start + 1) validate();
    for (s in held) lock[s] = now * INCARNATIONS;
}
