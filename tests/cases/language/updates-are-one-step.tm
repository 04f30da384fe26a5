// `cas`, `fetch_add`, `swap` and `atomic` lose no update.
// args: -N 3
// expect: status 0
extends "idle";

shared int by_cas, by_add, by_swap, by_atomic, done;
shared bool locked;

op begin() {
    int seen;
    do seen = by_cas; while (!cas(&by_cas, seen, seen + 1));
    fetch_add(by_add, 2);
    while (swap(locked, true)) {}
    by_swap++;
    locked = false;
    atomic by_atomic++;
    if (fetch_add(done, 1) == N - 1)
        assert(by_cas == N && by_add == 2 * N && by_swap == N && by_atomic == N);
    abort;
}
