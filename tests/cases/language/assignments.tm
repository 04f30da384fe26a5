// Every kind of assignment, on every kind of target, and as an expression.
// args: -N 1
// expect: status 0
extends "idle";

shared int x;
local int own[2];
local map<txn, int> m;

op begin() {
    int i = 5;
    i += 4; i -= 1; i *= 3; i /= 5; i %= 3;
    assert(i == 1);
    assert(i++ == 1 && ++i == 3 && i-- == 3 && --i == 1);
    assert(x++ == 0 && ++x == 2 && (x *= 5) == 10 && x-- == 10 && x == 9);
    assert(own[1]++ == 0 && (own[1] += 2) == 3 && own[0] == 0);
    i = x = m[self] = 4;
    m[self]++;
    assert(i == 4 && x == 4 && m[self] == 5);
}
