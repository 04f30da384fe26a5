// expect: status 2
// expect: output cas-operand.tm:6:16:
// expect: output this argument of 'cas' must be txn, not int
shared txn owner;
op begin() {
    cas(owner, 0, self);
}
