// Every combination of choices is tried.
// args: -N 2
// expect: status 1
// expect: output assert
extends "idle";

op write(addr a, value v) {
    choose (i in 2..4) choose (k in addr) choose (t in txn) choose (w in value) choose (b in bool)
        assert(!(i == 4 && k != a && t != self && w != v && b));
}
