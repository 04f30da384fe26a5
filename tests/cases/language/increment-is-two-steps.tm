// `x++` is a load and a store, so an update can be lost.
// args: -N 2
// expect: status 1
// expect: output assert
extends "idle";

shared int x, done;

op begin() {
    x++;
    if (fetch_add(done, 1) == N - 1) assert(x == N);
}
