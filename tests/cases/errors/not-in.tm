// expect: status 2
// expect: output not-in.tm:7:11:
// expect: output '!in' is not part of the language
// expect: output write '!(k in m)'
local set<addr> s;
op write(addr a, value v) {
    if (a !in s) abort;
}
