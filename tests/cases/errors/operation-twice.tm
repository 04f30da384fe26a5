// expect: status 2
// expect: output operation-twice.tm:5:4:
// expect: output 'begin' is already declared on line
op begin() {}
op begin() {}
