// expect: status 2
// expect: output index-of-set.tm:7:5:
// expect: output the set 's' cannot be indexed
// expect: output insert(s, k)
local set<addr> s;
op write(addr a, value v) {
    s[a] = true;
}
