// An operand keeps the value that it had when its turn came.
// args: -N 1
// expect: status 0
extends "idle";

shared int x, cells[3];
local int n;

int bump() {
    n++;
    x++;
    return 0;
}

int digits(int tens, int ones) {
    return 10 * tens + ones;
}

int after_bump(int copy) {
    bump();
    return copy;
}

op begin() {
    assert(n + bump() == 0 && bump() + n == 2);
    assert(x + bump() == 2 && n > bump() + 2);
    n = 0;
    cells[n] = bump() + 7;
    assert(cells[0] == 7 && cells[1] == 0);
    n += bump();
    x = 1;
    x += bump();
    assert(n == 2 && x == 1);
    assert(digits(n, bump()) == 20 && after_bump(n) == 3);
    int i = 1;
    assert(digits(i, i++) == 11 && i + (i = 5) == 7);
    i = 1;
    cells[i] = i++;
    assert(cells[1] == 1 && cells[2] == 0);
    i = i++;
    assert(i == 2);
    x = n;
    assert(!cas(x, n, bump()));
}
