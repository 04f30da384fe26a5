// expect: status 2
// expect: output literal-too-large.tm:5:13:
// expect: output outside the range of an int, -32768 to 32767
op begin() {
    int x = 32768;
}
