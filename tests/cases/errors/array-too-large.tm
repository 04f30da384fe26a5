// expect: status 2
// expect: output array-too-large.tm:4:12:
// expect: output 'x' has more than the limit of 30000 cells
shared int x[30000][30000];
