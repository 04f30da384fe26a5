// args: -N 1
// expect: status 2
// expect: output overflow
extends "idle";

shared int x = 32767;

op begin() {
    fetch_add(x, 1);
}
