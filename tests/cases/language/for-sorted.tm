// `sorted` visits in one order only.
// args: -N 2 -S 3
// expect: status 0
extends "idle";

op begin() {
    set<addr> s;
    insert(s, addr(2));
    insert(s, addr(0));
    int digits;
    for (a in sorted(s)) digits = 10 * digits + int(a) + 1;
    for (t in sorted(txn)) digits = 10 * digits + int(t) + 1;
    assert(digits == 1312);
    digits = 0;
    for (a in sorted(addr)) digits = 10 * digits + int(a) + 1;
    assert(digits == 123);
}
