// expect: status 2
// expect: output argument-type.tm:6:7:
// expect: output this argument of 'f' must be int, not value
void f(int x) {}
op write(addr a, value v) {
    f(v);
}
