// Two transactions that are alike here differ in the specification, so neither can stand in for the
// other.
//
// args: -D WHO=0
// expect: status 1
// expect: output 3 operations
// args: -D WHO=1
// expect: status 1
// expect: output 3 operations
// args: -D WHO=2
// expect: status 0
spec "one-reader-aborts";

op begin() {}
op read(addr a) { return 0; }
op write(addr a, value v) {}
op commit() {}
