// A store into a full buffer waits. With room for one store, the second pushes the first out, as a
// fence would; with room for two, both loads can miss. The limit is on all cells together, under PSO
// too.
//
// args: --tso -B 1
// expect: status 0
// args: --pso -B 1
// expect: status 0
// args: --tso -B 1 -D CONTROL=1
// expect: status 1
// args: --tso -B 2
// expect: status 1
// expect: output assertion failed
// args: --pso -B 2
// expect: status 1
// expect: output assertion failed
extends "litmus";

shared int filler[txn];

void thread(int id) {
    if (id == 0) { x = 1; filler[self] = 1; r[0] = y; }
    if (id == 1) { y = 1; filler[self] = 1; r[1] = x; }
}

bool outcome() { return result[0] == 0 && result[1] == 0; }
bool control() { return result[0] == 0 && result[1] == 1; }
