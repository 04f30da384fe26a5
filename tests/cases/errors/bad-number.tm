// expect: status 2
// expect: output bad-number.tm:5:13:
// expect: output '12ab' is not a number
op begin() {
    int x = 12ab;
}
