// expect: status 2
// expect: output not-assignable.tm:5:5:
// expect: output only a variable or an element can be changed
op begin() {
    1 = 2;
}
