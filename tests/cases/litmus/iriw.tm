// Independent reads of independent writes: two readers see two stores in opposite orders.
//
// args: -N 4
// expect: status 0
// args: -N 4 --tso
// expect: status 0
// args: -N 4 --pso
// expect: status 0
// args: -N 4 -D CONTROL=1
// expect: status 1
// expect: output assertion failed
// args: -N 4 -D CONTROL=1 --tso
// expect: status 1
// expect: output assertion failed
// args: -N 4 -D CONTROL=1 --pso
// expect: status 1
// expect: output assertion failed
extends "litmus";

void thread(int id) {
    if (id == 0) { x = 1; }
    if (id == 1) { y = 1; }
    if (id == 2) { r[0] = x; r[1] = y; }
    if (id == 3) { r[2] = y; r[3] = x; }
}

bool outcome() { return result[0] == 1 && result[1] == 0 && result[2] == 1 && result[3] == 0; }
bool control() { return result[0] == 1 && result[1] == 0 && result[2] == 1 && result[3] == 1; }
