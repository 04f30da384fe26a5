// One side of a diamond.
extends "counter";

int left() {
    return 10;
}
