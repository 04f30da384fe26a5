// expect: status 2
// expect: output word-not.tm:6:13:
// expect: output expected ')' but found 'true'
// expect: output write '!'
op begin() {
    if (not true) abort;
}
