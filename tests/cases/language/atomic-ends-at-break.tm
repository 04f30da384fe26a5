// What follows a jump out of `atomic` is not atomic.
// args: -N 2
// expect: status 1
// expect: output assert
extends "idle";

shared int x;

op begin() {
    assert(even(x));
    while (true) atomic { x++; break; }
    x++;
}
