// expect: status 2
// expect: output unknown-type.tm:5:8:
// expect: output unknown type 'vaule'
// expect: output did you mean 'value'?
shared vaule mem[addr];
