// expect: status 2
// expect: output not-binds-tighter.tm:7:9:
// expect: output '!' binds tighter than 'in'
// expect: output write '!(k in m)'
local set<addr> s;
op write(addr a, value v) {
    if (!a in s) abort;
}
