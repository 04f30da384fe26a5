// expect: status 2
// expect: output initializer-type.tm:5:26:
// expect: output the initial value of 'mem' must be value, not int
// expect: output only the literal 0 is a value
shared value mem[addr] = 1;
