// A shared base is taken in once, and a replacement reaches the code that is inherited.
// args: -N 1
// expect: status 0
extends "counter-left";
extends "counter-right.tm";

const STEP = 3;

op begin() {
    assert(both() == 11 && TWICE == 6 && count == 0);
}
