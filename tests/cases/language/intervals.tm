// `lo..hi` ascends, includes both bounds, and evaluates them once.
// args: -N 1
// expect: status 0
extends "idle";

shared int top = 3;
local int limit = 3;

void lower() { limit = 0; }

op begin() {
    int digits, hi = 3;
    for (i in 1..hi) { digits = 10 * digits + i; i = 7; hi = 0; }
    assert(digits == 123);
    int rounds;
    for (i in 1..top) { top = 0; rounds++; }
    for (int i in 1..limit) { lower(); rounds++; }
    for (i in 1..0) assert(false);
    for (i in 0..N - 1) rounds++;
    for (i in 32766..32767) rounds++;
    for (i in -1..5) { if (i < 1) continue; if (i == 2) break; rounds++; }
    assert(rounds == 10);
}
