// args: -N 1
// expect: status 2
// expect: output overflow
extends "idle";

op begin() {
    int n = -32768;
    n = -n;
}
