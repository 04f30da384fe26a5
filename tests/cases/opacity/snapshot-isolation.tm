// Snapshot isolation: each transaction reads the memory as of its begin, and only writes conflict.
//
// args: --spec strict-serializability
// fast only
// expect: status 1
// expect: output snapshot-isolation.tm is not strictly serializable
// expect: output Why it is not strictly serializable: write skew
shared value mem[addr];
shared int clock, stamp[addr];
local value snapshot[addr];
local int start;
local set<addr> written;

op begin() {
    atomic {
        start = clock;
        for (a in addr) snapshot[a] = mem[a];
    }
}

op read(addr a) {
    return snapshot[a];
}

op write(addr a, value v) {
    snapshot[a] = v;
    insert(written, a);
}

op commit() {
    atomic {
        for (a in written)
            if (stamp[a] > start) abort;
        clock++;
        for (a in written) {
            mem[a] = snapshot[a];
            stamp[a] = clock;
        }
    }
}
