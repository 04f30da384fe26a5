// A loop over the values can be interrupted, and the values permuted meanwhile.
// args: -N 2 -V 3
// expect: status 0
extends "idle";

shared value last;

op write(addr a, value v) {
    int matches, zeros;
    for (w in value) {
        last = w;
        if (w == v) matches++;
        if (w == 0) zeros++;
    }
    assert(matches == 1 && zeros == 1);
    abort;
}
