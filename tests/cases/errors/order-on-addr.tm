// expect: status 2
// expect: output order-on-addr.tm:6:9:
// expect: output an operand of '<' must be int, not addr
// expect: output switches off symmetry for addr
op write(addr a, value v) {
    if (a < a) abort;
}
