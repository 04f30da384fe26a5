// expect: status 2
// expect: output arithmetic-on-value.tm:5:13:
// expect: output an operand of '+' must be int, not value
op write(addr a, value v) {
    int i = v + 1;
}
