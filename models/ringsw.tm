// RingSW: no locks per address; writers publish their write sets in a ring, one at a time.
//
// Source: libstm/algs/ringsw.cpp in RSTM (github.com/mfs409/rstm, commit 5f4697f).
// Left out: false positives. The source's Bloom filters are exact sets here, a cell per address.
const RING = 2;             // 1024 in the source

shared int timestamp;       // the last writer to win its commit,
shared int last_init;       // the last to publish its write set,
shared int last_complete;   // and the last to finish writing back
shared bool ring[RING][addr];
shared value mem[addr];
local int start;            // the reads hold after this writer
local set<addr> rdSet;
local map<addr, value> wrSet;

// Moves `start` up to the given writer, or aborts.
void check(int newest) {
    for (int i = newest; i > start; i--)
        for (a in rdSet)
            if (ring[i % RING][a]) abort;
    while (last_complete < newest) {}
    if (timestamp > start + RING) abort;    // an entry may have been overwritten
    start = newest;
}

op begin() {
    start = last_complete;
}

op read(addr a) {
    if (a in wrSet) return wrSet[a];
    value v = mem[a];
    insert(rdSet, a);
    int newest = last_init;
    if (newest != start) check(newest);
    return v;
}

op write(addr a, value v) {
    wrSet[a] = v;
}

op commit() {
    if (empty(wrSet)) return;
    do {
        int newest = timestamp;
        if (newest != start) {
            while (last_init < newest) {}
            check(newest);
        }
    } while (!cas(timestamp, start, start + 1));
    int mine = start + 1;
    for (a in addr) ring[mine % RING][a] = a in wrSet;
    last_init = mine;
    for (a in wrSet) mem[a] = wrSet[a];
    last_complete = mine;
}
