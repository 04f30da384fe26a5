// Write-to-read causality: the third thread sees an effect of x = 1, but not x = 1.
//
// args: -N 3
// expect: status 0
// args: -N 3 --tso
// expect: status 0
// args: -N 3 --pso
// expect: status 0
// args: -N 3 -D CONTROL=1
// expect: status 1
// expect: output assertion failed
// args: -N 3 -D CONTROL=1 --tso
// expect: status 1
// expect: output assertion failed
// args: -N 3 -D CONTROL=1 --pso
// expect: status 1
// expect: output assertion failed
extends "litmus";

void thread(int id) {
    if (id == 0) { x = 1; }
    if (id == 1) { r[0] = x; y = 1; }
    if (id == 2) { r[1] = y; r[2] = x; }
}

bool outcome() { return result[0] == 1 && result[1] == 1 && result[2] == 0; }
bool control() { return result[0] == 1 && result[1] == 1 && result[2] == 1; }
