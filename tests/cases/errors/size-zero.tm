// expect: status 2
// expect: output size-zero.tm:4:14:
// expect: output the size of 'x' must be at least 1, not 0
shared int x[N - 2];
