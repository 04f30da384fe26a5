// Procedures come in any order, take values, and may be their own arguments.
// args: -N 1
// expect: status 0
extends "idle";

op begin() {
    int x = 3;
    assert(count_down(x) == 3 && x == 3);
    assert(difference(10, difference(5, difference(x, 1))) == 7);
    x = difference(10, x);
    assert(x == 7 && sign(-x) == -1 && sign(0) == 0);
    early();
    assert(same(0) == 0);
}

int count_down(int n) {
    int steps;
    while (n > 0) { n--; steps++; }
    return steps;
}

int difference(const int a, int b) { return a - b; }
value same(value v) { return v; }

int sign(int n) {
    if (n < 0) return -1;
    else if (n > 0) return 1;
    else return 0;
}

void early(void) {
    return;
    assert(false);
}
