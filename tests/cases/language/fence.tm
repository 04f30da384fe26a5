// With a fence between its store and its load, a transaction cannot miss the other.
// args: -N 2 --tso
// expect: status 0
extends "idle";

shared bool wants[txn];
shared int inside;

op begin() {
    wants[self] = true;
    fence;
    for (t in txn) if (t != self && wants[t]) abort;
    assert(fetch_add(inside, 1) == 0);
}
