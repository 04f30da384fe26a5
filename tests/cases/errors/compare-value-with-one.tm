// expect: status 2
// expect: output compare-value-with-one.tm:6:11:
// expect: output cannot compare value with int
// expect: output only the literal 0 is a value
op write(addr a, value v) {
    if (v == 1) abort;
}
