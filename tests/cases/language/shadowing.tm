// An inner block may hide a name, but not from the procedures that it calls.
// args: -N 1
// expect: status 0
extends "idle";

shared int x = 1;

int outermost() { return x; }

op begin() {
    int x = x + 1;
    {
        bool x = true;
        const int N = 5;
        assert(x && N == 5 && outermost() == 1);
    }
    for (x in x..x + 1) assert(x >= 2);
    assert(x == 2 && N == 1);
}
