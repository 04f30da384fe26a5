// expect: status 2
// expect: output continue-in-callee.tm:4:12:
// expect: output 'continue' is not inside a loop
void f() { continue; }
op begin() {
    while (true) f();
}
