// expect: status 2
// expect: output literal-too-small.tm:5:13:
// expect: output outside the range of an int
op begin() {
    int x = -32769;
}
