// expect: status 2
// expect: output word-or.tm:6:14:
// expect: output expected ')' but found 'or'
// expect: output write '||'
op begin() {
    if (true or false) abort;
}
