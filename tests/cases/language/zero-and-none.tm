// `0` is a value and `none` an addr or a txn wherever one is wanted.
// args: -N 1
// expect: status 0
extends "idle";

shared value x;
shared txn owner;

txn nobody() { return none; }
bool is_zero(value v) { return 0 == v; }

op write(addr a, value v) {
    x = v;
    if (!cas(x, 0, v)) assert(swap(x, 0) == v && !is_zero(v));
    assert(is_zero(0) && is_zero(x) && is_zero(v == 0 ? v : 0) && is_zero(true ? 0 : 0));
    assert(cas(owner, none, self) && swap(owner, none) == self && nobody() == none);
    txn t = a == none ? none : self;
    assert(none != t);
}
