// expect: status 2
// expect: output comma-index.tm:7:8:
// expect: output expected ']' but found ','
// expect: output write 'x[i][j]'
shared int x[2][2];
op begin() {
    x[0, 1] = 1;
}
