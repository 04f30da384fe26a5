// expect: status 2
// expect: output predefined.tm:5:7:
// expect: output 'N' is predefined
// expect: output -N, -S and -V
const N = 3;
