// The store has happened, although the `choose` after it is never enabled.
// args: -N 2
// expect: status 1
// expect: output assert
extends "idle";

shared bool flag;

op begin() {
    assert(!flag);
    flag = true;
    choose (i in 1..0) {}
}
