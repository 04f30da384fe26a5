// expect: status 2
// expect: output method.tm:7:6:
// expect: output '.' is not part of the language
// expect: output no fields or methods
local set<addr> s;
op write(addr a, value v) {
    s.insert(a);
}
