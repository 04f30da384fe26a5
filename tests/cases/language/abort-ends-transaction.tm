// `abort` leaves from any depth of calls, and no operation follows.
// args: -N 1
// expect: status 0
extends "idle";

void inner() { abort; }
int outer() { inner(); return 0; }

op begin() { assert(outer() == 1); }
op commit() { assert(false); }
