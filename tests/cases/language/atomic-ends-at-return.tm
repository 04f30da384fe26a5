// A procedure's `atomic` does not take in what its caller does next.
// args: -N 2
// expect: status 1
// expect: output assert
extends "idle";

shared int x;

int enter() {
    atomic return ++x;
}

op begin() {
    assert(even(x));
    x = enter() + 1;
}
