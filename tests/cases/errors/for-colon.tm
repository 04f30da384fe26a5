// expect: status 2
// expect: output for-colon.tm:7:12:
// expect: output expected 'in' but found ':'
// expect: output write '(a in m)'
local set<addr> s;
op begin() {
    for (a : s) abort;
}
