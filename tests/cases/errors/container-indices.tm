// expect: status 2
// expect: output container-indices.tm:6:11:
// expect: output which is 's' with 1 index
local set<addr> s[2];
op begin() {
    clear(s);
}
