// Constants come in any order, and -D replaces one before the others use it.
// args: -N 3 -S 4 -V 2 -D LOCKS=5 -D STRICT=0
// expect: status 0
extends "idle";

shared int table[SLOTS] = SLOTS;
const SLOTS = max(LOCKS, 1) + N, LOCKS = 2;
const int AREA = odd(N) && !(V > 2 || false) ? SIZE * V : 1 / 0;
const STRICT = true;

op begin() {
    assert(LOCKS == 5 && table[7] == 8 && AREA == 8 && !STRICT);
    abort;
}
