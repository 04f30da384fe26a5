// Every branch is tried.
// args: -N 1
// expect: status 1
// expect: output assert
extends "idle";

op begin() {
    int digits;
    for (i in 1..4)
        either digits = 10 * digits + 1;
        or digits = 10 * digits + 2;
        or digits = 10 * digits + 3;
    assert(digits != 3122);
}
