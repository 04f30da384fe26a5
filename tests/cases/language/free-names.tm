// Few words are reserved.
// args: -N 1
// expect: status 0
extends "idle";

shared int clock, lock, time, start, first, open, check, next, owner, size, value0;
local int read, write, begin, commit, min, max, empty, odd, spec, relation, op, in, set, sorted;
local set<addr> map;

void lock() { lock = 1; }

op write(addr addr, value value) {
    lock();
    min = min(max, 1);
    set = op = in = 1;
    value = value;
    insert(map, addr);
    for (a in map) sorted++;
    sorted = 0;
    assert(lock == 1 && in == 1 && addr in map && !empty(map) && !odd(odd));
}
