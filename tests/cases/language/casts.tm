// Casts number the members from 0.
// args: -N 2 -V 3
// expect: status 0
extends "idle";

shared addr last = addr(SIZE - 1);
shared value mem[addr] = value(2);

op write(addr a, value v) {
    assert(addr(int(a)) == a && value(int(v)) == v && txn(int(self)) == self);
    assert(int(last) == 1 && int(mem[a]) == 2 && value(0) == 0 && int(self) < N);
    assert(int(a == a) == 1 && int(false) == 0 && int(7) == 7);
}
