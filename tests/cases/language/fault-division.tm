// args: -N 1
// expect: status 2
// expect: output division by zero
extends "idle";

op begin() {
    int unused = 1 / 0;
}
