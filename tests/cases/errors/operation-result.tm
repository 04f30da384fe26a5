// expect: status 2
// expect: output operation-result.tm:5:4:
// expect: output expected an operation
// expect: output no result type
op value read(addr a) {}
