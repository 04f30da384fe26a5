// expect: status 2
// expect: output octal.tm:6:13:
// expect: output could be decimal or, as in C, octal
// expect: output leave out the leading 0
op begin() {
    int x = 010;
}
