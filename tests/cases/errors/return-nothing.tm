// expect: status 2
// expect: output return-nothing.tm:5:5:
// expect: output 'f' must return int
int f() {
    return;
}
