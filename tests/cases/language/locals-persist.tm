// Each transaction keeps its own `local` variables between its operations.
// args: -N 2
// expect: status 0
extends "idle";

local txn me;
local map<addr, value> written;
shared value copy[txn][addr];

op begin() { me = self; }

op write(addr a, value v) {
    written[a] = v;
    copy[self][a] = v;
}

op read(addr a) {
    assert(me == self && copy[me][a] == (a in written ? written[a] : 0));
    return 0;
}
