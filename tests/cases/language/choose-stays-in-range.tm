// `choose` takes a member of its range, and with none it goes no further.
// args: -N 2
// expect: status 0
extends "idle";

op write(addr a, value v) {
    set<addr> s;
    insert(s, a);
    choose (k in s) assert(k == a);
    choose (i in 2..4) assert(i >= 2 && i <= 4);
    choose (t in txn) assert(t != none);
    choose (k in addr) assert(k != none);
    clear(s);
    either choose (k in s) assert(false);
    or choose (i in 1..0) assert(false);
    assert(false);
}
