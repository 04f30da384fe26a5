// Store buffering: each thread's load overtakes its own store.
//
// args: -N 2
// expect: status 0
// args: -N 2 --tso
// expect: status 1
// expect: output assertion failed
// args: -N 2 --pso
// expect: status 1
// expect: output assertion failed
// args: -N 2 -D CONTROL=1
// expect: status 1
// expect: output assertion failed
extends "litmus";

void thread(int id) {
    if (id == 0) { x = 1; r[0] = y; }
    if (id == 1) { y = 1; r[1] = x; }
}

bool outcome() { return result[0] == 0 && result[1] == 0; }
bool control() { return result[0] == 0 && result[1] == 1; }
