// expect: status 2
// expect: output cast-between-types.tm:5:17:
// expect: output this argument of 'txn' must be int, not addr
op write(addr a, value v) {
    txn t = txn(a);
}
