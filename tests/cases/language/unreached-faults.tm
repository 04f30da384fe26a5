// A fault is one only in a run that gets there.
// args: -N 1
// expect: status 0
extends "idle";

shared int x[2];

int partial(int n) {
    if (n > 0) return n;
}

op begin() {
    if (partial(1) == 0) x[2] = 1 / 0 + 32767 * 2 + int(addr(9));
}
