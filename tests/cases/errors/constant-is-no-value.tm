// expect: status 2
// expect: output constant-is-no-value.tm:7:15:
// expect: output must be value, not int
// expect: output only the literal 0 is a value
const ZERO = 0;
op begin() {
    value v = ZERO;
}
