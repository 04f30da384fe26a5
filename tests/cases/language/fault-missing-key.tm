// args: -N 1
// expect: status 2
// expect: output missing key
extends "idle";

local map<addr, value> m;

op write(addr a, value v) {
    m[a] = v;
    remove(m, a);
    m[a];
}
