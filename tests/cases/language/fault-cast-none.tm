// args: -N 1
// expect: status 2
// expect: output int(none)
extends "idle";

op begin() {
    addr a;
    int i = int(a);
}
