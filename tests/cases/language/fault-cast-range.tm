// args: -N 1
// expect: status 2
// expect: output txn(1) is out of range
extends "idle";

op begin() {
    txn t = txn(N);
}
