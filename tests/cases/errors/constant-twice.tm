// expect: status 2
// expect: output constant-twice.tm:5:7:
// expect: output 'K' is already declared on line
const K = 1;
const K = 2;
