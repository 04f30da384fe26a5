// Does nothing. A case extends it and replaces the operations that it needs.
spec "any";

op begin() {}

op read(addr a) {
    return 0;
}

op write(addr a, value v) {}

op commit() {}
