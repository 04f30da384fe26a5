// expect: status 2
// expect: output map-parameter.tm:5:8:
// expect: output expected a scalar type
// expect: output can only be a variable
void f(set<addr> s) {}
