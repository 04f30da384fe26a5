// expect: status 2
// expect: output too-few-indices.tm:6:5:
// expect: output too few indices: 'x' takes 2
shared int x[2][2];
op begin() {
    x[0] = 1;
}
