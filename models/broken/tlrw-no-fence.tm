// A reader raises its flag with a plain store, which can wait in the buffer while a writer looks.
extends "tlrw";

void announce(addr a) {
    reader[a][self] = true;
}
