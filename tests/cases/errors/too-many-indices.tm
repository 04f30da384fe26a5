// expect: status 2
// expect: output too-many-indices.tm:6:10:
// expect: output too many indices: 'x' takes 1
shared int x[2];
op begin() {
    x[0][0] = 1;
}
