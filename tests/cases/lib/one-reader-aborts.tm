// Once two transactions have begun, the one that was number WHO to begin cannot read.
relation refines;

const WHO = 0;

shared int begun;
local int number;

op begin() { number = fetch_add(begun, 1); }
op read(addr a) {
    if (begun == 2 && number == WHO) abort;
    return 0;
}
op write(addr a, value v) {}
op commit() {}
