// R: the store y = 2 reaches memory last, yet the load after it misses x = 1.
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
    if (id == 0) { x = 1; y = 1; }
    if (id == 1) { y = 2; r[0] = x; }
}

bool outcome() { return result[0] == 0 && y == 2; }
bool control() { return result[0] == 0 && y == 1; }
