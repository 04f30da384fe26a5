// Store buffering in which each thread first reads its own store, out of its buffer.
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
    if (id == 0) { x = 1; r[0] = x; r[1] = y; }
    if (id == 1) { y = 1; r[2] = y; r[3] = x; }
}

bool outcome() { return result[0] == 1 && result[1] == 0 && result[2] == 1 && result[3] == 0; }
bool control() { return result[0] == 1 && result[1] == 0 && result[2] == 1 && result[3] == 1; }
