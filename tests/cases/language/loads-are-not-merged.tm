// Each mention of a shared cell is a load of its own.
// args: -N 2
// expect: status 1
// expect: output assert
extends "idle";

shared bool x;

op begin() {
    assert(x == x);
    x = true;
}
