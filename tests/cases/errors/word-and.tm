// expect: status 2
// expect: output word-and.tm:6:14:
// expect: output expected ')' but found 'and'
// expect: output write '&&'
op begin() {
    if (true and false) abort;
}
