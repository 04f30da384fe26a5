// Coarse-grained abstraction of TL2: no locks, atomic operations, and spurious aborts.
//
// The spurious aborts stand for meeting a lock, whose owner may itself go on to abort.
relation refines;

shared int clock;
shared int version[addr];   // the time of the last commit to the address
shared value mem[addr];
local int rv;               // the clock at begin
local set<addr> rdSet;
local map<addr, value> wrSet;

void maybe_abort() {
    either abort; or return;
}

op begin() {
    rv = clock;
}

op read(addr a) {
    if (a in wrSet) return wrSet[a];
    atomic {
        maybe_abort();
        if (version[a] > rv) abort;
        insert(rdSet, a);
        return mem[a];
    }
}

op write(addr a, value v) {
    wrSet[a] = v;
}

op commit() {
    if (empty(wrSet)) return;
    atomic {
        maybe_abort();
        for (a in rdSet)
            if (version[a] > rv) abort;
        clock++;
        for (a in wrSet) {
            mem[a] = wrSet[a];
            version[a] = clock;
        }
    }
}
