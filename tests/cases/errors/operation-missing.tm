// expect: status 2
// expect: output this model has no 'op write(addr a, value v)'
op begin() {}
op read(addr a) { return 0; }
op commit() {}
