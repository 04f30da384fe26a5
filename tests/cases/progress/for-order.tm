// A model cannot pick the order of a `for`, so one bad order is enough to be stuck.
//
// args: --spec progress
// expect: status 1
// expect: output can get stuck
// args: --spec progress -N 1
// expect: status 0
extends "idle";

shared bool open[txn];

op commit() {
    for (t in txn) atomic {
        await(t == self || open[t]);
        open[self] = true;
    }
}
