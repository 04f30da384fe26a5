// The other side of a diamond.
extends "counter";

int right() {
    return 1;
}
