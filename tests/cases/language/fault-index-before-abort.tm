// A target's index is evaluated, and checked, before the right side.
// args: -N 1
// expect: status 2
// expect: output index -1 is out of range
extends "idle";

shared int x[2];

int give_up() { abort; }

op begin() {
    x[-1] = give_up();
}
