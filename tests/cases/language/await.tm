// A way through a step that meets a false `await` leaves no trace.
// args: -N 3
// expect: status 0
extends "idle";

shared int inside, attempts;

void wait_until_free() { await(inside == 0); }

op begin() {
    atomic { attempts++; wait_until_free(); inside++; }
    assert(inside == 1 && attempts == 1);
    atomic { inside--; attempts--; }
    atomic choose (i in 0..5) { await(i == 3); assert(i == 3); }
    abort;
}
