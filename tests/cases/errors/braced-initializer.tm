// expect: status 2
// expect: output braced-initializer.tm:5:19:
// expect: output expected an expression
// expect: output sets every element
shared int x[2] = {0, 0};
