// expect: status 2
// expect: output compare-addr-with-txn.tm:5:11:
// expect: output cannot compare addr with txn
op write(addr a, value v) {
    if (a != self) abort;
}
