// args: -N 1
// expect: status 2
// expect: output division by zero
extends "idle";

shared int zero;

op begin() {
    zero = 1 % zero;
}
