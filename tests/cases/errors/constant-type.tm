// expect: status 2
// expect: output constant-type.tm:4:7:
// expect: output a constant must be int or bool, not addr
const FIRST = addr(0);
