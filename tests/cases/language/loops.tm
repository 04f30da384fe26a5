// `while`, `do` and the `for` of C, with `break` and `continue`.
// args: -N 1
// expect: status 0
extends "idle";

op begin() {
    int n, sum;
    while (true) {
        if (++n == 3) continue;
        if (n > 5) break;
        sum += n;
    }
    assert(sum == 12);
    do n++; while (false);
    do { n++; continue; } while (n < 9);
    assert(n == 9);
    sum = 0;
    for (int i = 0, j = 10; i < j; i++, j--) {
        if (i == 1) continue;
        for (;;) break;
        sum += i;
    }
    assert(sum == 9);
    for (n = 0; n < 4; n++);
    assert(n == 4);
}
