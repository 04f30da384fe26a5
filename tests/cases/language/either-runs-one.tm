// Exactly one branch runs; `break` and `continue` belong to the loop around it.
// args: -N 1
// expect: status 0
extends "idle";

op begin() {
    int n;
    either n += 1; or n += 2; or { int k = 4; n += k; } or if (n == 1) n = 0; else n += 8;
    assert(n == 1 || n == 2 || n == 4 || n == 8);
    for (i in 1..2) {
        either break; or choose (b in bool) continue;
        assert(false);
    }
}
