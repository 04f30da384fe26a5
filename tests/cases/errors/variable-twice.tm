// expect: status 2
// expect: output variable-twice.tm:6:10:
// expect: output 'x' is already declared on line
op begin() {
    int x;
    bool x;
}
