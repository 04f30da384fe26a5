// expect: status 2
// expect: output array-parameter.tm:5:13:
// expect: output expected ')'
// expect: output parameters are scalars
void f(int x[2]) {}
