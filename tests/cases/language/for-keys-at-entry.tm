// A loop visits each key that was there when it began, once.
// args: -N 2 -S 3 -V 3
// expect: status 0
extends "idle";

op begin() {
    set<addr> s;
    int visits;
    choose (a in addr) insert(s, a);
    for (a in s) { for (b in addr) insert(s, b); visits++; }
    assert(visits == 1);
    for (a in s) { clear(s); a = none; visits++; }
    assert(visits == 1 + SIZE);
    for (t in txn) visits++;
    for (v in value) visits++;
    for (b in bool) visits++;
    assert(visits == 1 + SIZE + N + V + 2);
    abort;
}
