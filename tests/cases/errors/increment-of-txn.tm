// expect: status 2
// expect: output increment-of-txn.tm:6:5:
// expect: output an operand of '++' must be int, not txn
op begin() {
    txn t = self;
    t++;
}
