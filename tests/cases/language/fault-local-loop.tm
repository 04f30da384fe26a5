// args: -N 1
// expect: status 2
// expect: output never ends
extends "idle";

op begin() {
    while (true) {}
}
