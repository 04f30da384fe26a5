// Each type has a starting value, and an initialiser sets every cell.
// args: -N 2
// expect: status 0
extends "idle";

shared int i, five[addr][2] = 2 + 3;
shared bool b, yes = true;
shared addr a, nowhere = none;
shared value v, zero = 0;
shared txn t;
local int count = -N, row[txn] = 7;
local set<addr> s;

op begin() {
    assert(i == 0 && !b && yes && a == none && nowhere == none && v == 0 && 0 == zero && t == none);
    for (k in addr) assert(five[k][0] == 5 && five[k][1] == 5);
    assert(count == -2 && row[self] == 7 && empty(s));
}
