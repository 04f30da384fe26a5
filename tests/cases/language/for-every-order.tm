// One order of the six breaks the assertion.
// args: -N 1 -S 3
// expect: status 1
// expect: output assert
extends "idle";

op begin() {
    int digits;
    for (a in addr) digits = 10 * digits + int(a) + 1;
    assert(digits != 231);
}
