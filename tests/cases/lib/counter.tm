// A base for the cases on `extends`.
extends "idle";

const STEP = 1;
const TWICE = 2 * STEP;
local int count;

int left() {
    return 0;
}

int right() {
    return 0;
}

int both() {
    return left() + right();
}
