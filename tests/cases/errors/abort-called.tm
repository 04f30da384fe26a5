// expect: status 2
// expect: output abort-called.tm:6:10:
// expect: output expected ';' but found '('
// expect: output write 'abort;' without parentheses
op begin() {
    abort();
}
