// args: -N 1
// expect: status 2
// expect: output 'partial' ends without returning a value
extends "idle";

int partial(int n) {
    if (n > 0) return n;
}

op begin() {
    partial(0);
}
