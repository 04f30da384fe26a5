// Load buffering: each load sees a store that comes after the other load.
//
// args: -N 2
// expect: status 0
// args: -N 2 --tso
// expect: status 0
// args: -N 2 --pso
// expect: status 0
// args: -N 2 -D CONTROL=1
// expect: status 1
// expect: output assertion failed
// args: -N 2 -D CONTROL=1 --tso
// expect: status 1
// expect: output assertion failed
// args: -N 2 -D CONTROL=1 --pso
// expect: status 1
// expect: output assertion failed
extends "litmus";

void thread(int id) {
    if (id == 0) { r[0] = x; y = 1; }
    if (id == 1) { r[1] = y; x = 1; }
}

bool outcome() { return result[0] == 1 && result[1] == 1; }
bool control() { return result[0] == 1 && result[1] == 0; }
