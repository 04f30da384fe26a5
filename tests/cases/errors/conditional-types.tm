// expect: status 2
// expect: output conditional-types.tm:5:14:
// expect: output must have one type, not value and int
op write(addr a, value v) {
    v = true ? v : 1;
}
