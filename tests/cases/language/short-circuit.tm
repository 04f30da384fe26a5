// The operand that is not needed is not evaluated.
// args: -N 1
// expect: status 0
extends "idle";

local int calls;

bool note(bool result) {
    calls++;
    return result;
}

op begin() {
    bool a = note(false) && note(true), b = note(true) || note(false);
    assert(!a && b && calls == 2);
    a = note(true) && note(true);
    b = note(false) || note(false);
    assert(a && !b && calls == 6);
    if (!(note(false) || note(true) && note(false))) calls += 10;
    assert(calls == 19);
    assert((a ? 1 : 1 / 0) == 1 && (b ? 1 : a ? 2 : 3) == 2);
    a = b || !a;
    assert(!a);
}
