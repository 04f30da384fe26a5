// expect: status 2
// expect: output constant-cycle.tm:5:11:
// expect: output the constant 'A' depends on itself
const A = B + 1;
const B = A;
