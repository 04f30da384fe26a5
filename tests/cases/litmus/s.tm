// S: the store x = 2 reaches memory last, yet the store after it was seen before x = 1.
//
// args: -N 2
// expect: status 0
// args: -N 2 --tso
// expect: status 0
// args: -N 2 --pso
// expect: status 1
// expect: output assertion failed
// args: -N 2 -D CONTROL=1
// expect: status 1
// expect: output assertion failed
// args: -N 2 -D CONTROL=1 --tso
// expect: status 1
// expect: output assertion failed
extends "litmus";

void thread(int id) {
    if (id == 0) { x = 2; y = 1; }
    if (id == 1) { r[0] = y; x = 1; }
}

bool outcome() { return result[0] == 1 && x == 2; }
bool control() { return result[0] == 1 && x == 1; }
