// expect: status 2
// expect: output size-not-constant.tm:6:11:
// expect: output 'n' is not a constant
op begin() {
    int n = 2;
    int x[n];
}
