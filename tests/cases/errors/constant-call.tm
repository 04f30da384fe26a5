// expect: status 2
// expect: output constant-call.tm:5:11:
// expect: output a call to 'f' is not a constant
int f() { return 1; }
const K = f();
