// An abort leaves its locks held, so later transactions abort even when they run alone.
extends "tl2";

void give_up() {
    abort;
}
