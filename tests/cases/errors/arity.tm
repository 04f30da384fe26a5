// expect: status 2
// expect: output arity.tm:6:5:
// expect: output 'f' takes 1 argument, not 2
void f(int x) {}
op begin() {
    f(1, 2);
}
