// expect: status 2
// expect: output index-of-int-array.tm:6:10:
// expect: output an index of 'lock' must be int, not addr
shared int lock[SIZE];
op write(addr a, value v) {
    lock[a] = 1;
}
