// Eager TL2, repaired: an abort releases its locks with a new version.
//
// A reader that loaded a value in between then finds that the lock has changed.
// The repair is not part of tl2.c. Left out: what tl2-eager leaves out.
extends "tl2-eager";

void release_after_abort() {
    if (empty(held)) return;
    int version = tick();
    for (a in held) lock[a] = version;
}
