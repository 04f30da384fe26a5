// An abort that is due to another transaction's buffered store is no lone abort.
//
// args: --spec progress --tso
// expect: status 0
// args: --spec progress -D UNLOCK=0
// expect: status 1
// expect: output aborts a transaction that runs alone
// expect: output Shortest counterexample, 3 operations
// expect: output T1 began when no other transaction was running
extends "idle";

const UNLOCK = 1;
shared bool busy;

op begin() {
    if (!cas(busy, false, true)) abort;
}

op commit() {
    if (UNLOCK == 1) busy = false;
}
