// A declaration starts afresh each time, whatever its cells held.
// args: -N 1
// expect: status 0
extends "idle";

op begin() {
    { int left_behind = 9; }
    for (round in 1..2) {
        int n, row[2], filled[2] = round;
        map<addr, int> m;
        set<txn> s;
        assert(n == 0 && row[1] == 0 && filled[1] == round && empty(m) && empty(s));
        n = row[1] = 1;
        for (a in addr) m[a] = 1;
        insert(s, self);
        fence;
    }
}
