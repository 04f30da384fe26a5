// The second begin can never take its first step.
//
// args: --spec progress
// expect: status 1
// expect: output can get stuck
// expect: output From the start the transactions cannot all finish
// expect: output T0 finishes
// expect: output T1 waits at cannot-start.tm:14
extends "idle";

shared bool taken;

op begin() {
    atomic { await(!taken); taken = true; }
}
