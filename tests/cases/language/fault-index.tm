// args: -N 1
// expect: status 2
// expect: output index 2 is out of range
extends "idle";

shared int x[2];

op begin() {
    for (i in 0..2) x[i] = 1;
}
