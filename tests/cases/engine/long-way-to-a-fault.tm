// A trace of thousands of rounds is abridged.
//
// args: -N 1
// expect: status 2
// expect: output more rows, which --json gives
// expect: output overflow
extends "idle";

shared bool never;

op begin() {
    int tries = 32000;
    while (!never) tries++;
}
