// expect: status 2
// expect: output abort-as-expression.tm:6:13:
// expect: output expected an expression but found 'abort'
// expect: output statement of its own
op begin() {
    true || abort;
}
