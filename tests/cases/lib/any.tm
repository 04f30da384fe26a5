// Allows every history, so only an assertion or a fault can fail a check against it.
relation refines;

op begin() {
    either abort; or return;
}

op read(addr a) {
    either abort; or choose (v in value) return v;
}

op write(addr a, value v) {
    either abort; or return;
}

op commit() {
    either abort; or return;
}
