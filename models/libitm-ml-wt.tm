// GCC's libitm, method ml_wt: striped locks, writes in place; reads and writes extend the snapshot.
//
// Source: libitm/method-ml.cc in GCC (github.com/gcc-mirror/gcc, commit 1246355).
// Left out: serial mode, overflow, and the published snapshots on which a commit waits for
// privatization safety. The undo log keeps only the oldest value of an address. A held orec does
// not name its owner; a transaction finds its own in `held`.
const LOCKS = 2;
const INCARNATIONS = 2;     // 8 in the source
const LOCKED = -1;

shared int clock;
shared int orec[addr];      // LOCKED, or time * INCARNATIONS + the aborts since that time
shared value mem[addr];
local int snapshot;         // the latest time at which the reads held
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

// The new incarnation tells a reader that it may have loaded a value that is now undone.
void give_up() {
    for (a in undo) mem[a] = undo[a];
    int fresh = 0;
    for (s in held) {
        int word = held[s] + 1;
        if (word % INCARNATIONS == 0) {
            if (fresh == 0) fresh = fetch_add(clock, 1) + 1;
            word = fresh * INCARNATIONS;
        }
        orec[s] = word;
    }
    abort;
}

void validate() {
    for (s in rdSet) {
        if (s in held) continue;
        int word = orec[s];
        if (word == LOCKED || time(word) != rdSet[s]) give_up();
    }
}

// Loads a free orec, and extends the snapshot if the orec is newer.
int open(addr s) {
    int word = orec[s];
    if (word == LOCKED) give_up();
    if (time(word) > snapshot) {
        int now = clock;
        validate();
        snapshot = now;
    }
    return word;
}

op begin() {
    snapshot = clock;
}

op read(addr a) {
    addr s = stripe(a);
    if (s in held) return mem[a];
    int word = open(s);
    rdSet[s] = time(word);
    value v = mem[a];
    if (orec[s] != word) give_up();
    return v;
}

op write(addr a, value v) {
    addr s = stripe(a);
    if (!(s in held)) {
        int word = open(s);
        if (!cas(orec[s], word, LOCKED)) give_up();
        held[s] = word;
    }
    if (!(a in undo)) undo[a] = mem[a];
    mem[a] = v;
}

op commit() {
    if (empty(held)) return;
    int now = fetch_add(clock, 1) + 1;
    if (snapshot < now - 1) validate();
    for (s in held) orec[s] = now * INCARNATIONS;
}
