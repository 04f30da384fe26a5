// args: -N 1
// expect: status 2
// expect: output never ends
extends "idle";

shared bool ready;

op begin() {
    atomic while (!ready) {}
}
