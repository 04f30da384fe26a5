// expect: status 2
// expect: output void-result.tm:6:13:
// expect: output 'f' does not return a value
void f() {}
op begin() {
    int x = f();
}
