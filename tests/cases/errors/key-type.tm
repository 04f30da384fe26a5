// expect: status 2
// expect: output key-type.tm:6:9:
// expect: output a key of 'm' must be addr, not txn
local map<addr, value> m;
op begin() {
    if (self in m) abort;
}
