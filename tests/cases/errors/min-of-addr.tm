// expect: status 2
// expect: output min-of-addr.tm:5:9:
// expect: output this argument of 'min' must be int, not addr
op write(addr a, value v) {
    min(a, a);
}
