// expect: status 2
// expect: output index-type.tm:7:9:
// expect: output an index of 'mem' must be addr, not int
// expect: output 'addr(i)' converts
shared value mem[addr];
op begin() {
    mem[0] = 0;
}
