// Maps and sets, alone and in arrays.
// args: -N 2
// expect: status 0
extends "idle";

local map<addr, value> m;
local map<txn, addr> last;
local set<addr> s, by_txn[txn];
local map<addr, int> counts[2];

op write(addr a, value v) {
    assert(empty(m) && !(a in m) && !(a in s));
    m[a] = v;
    last[self] = a;
    insert(s, a);
    insert(s, a);
    insert(by_txn[self], a);
    counts[1][a] = 1;
    counts[1][a]++;
    fence;
    assert(a in m == true && m[a] == v && last[self] == a && a in s && !empty(s));
    for (t in txn) assert(a in by_txn[t] == (t == self));
    for (k in counts[1]) assert(k == a && counts[1][k] == 2 && empty(counts[0]));
    clear(counts[0]);
    assert(a in counts[1]);
    remove(m, a);
    remove(m, a);
    clear(s);
    clear(by_txn[self]);
    remove(counts[1], a);
    assert(empty(s) && empty(by_txn[self]) && empty(counts[1]));
}
