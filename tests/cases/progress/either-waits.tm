// A branch whose first step is not enabled is not taken, so this waits for whichever comes first.
//
// args: --spec progress
// expect: status 0
extends "idle";

shared bool never;

op commit() {
    either atomic await(never); or atomic await(!never);

    // A loop that only computes is no step, and so does not commit to its branch.
    int count = 0;
    either { for (a in addr) count++; atomic await(never); } or {}
}
