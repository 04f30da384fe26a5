// A transaction that writes only what it has read changes nothing, so it can commit as of its
// snapshot. That is opaque, but TMS2 wants every writer to be up to date.
//
// args:
// expect: status 0
// expect: output silent-stores.tm is opaque
// args: -N 3 -S 1
// fast only
// expect: status 0
// expect: output It is opaque, though it does not refine TMS2.
// expect: output --spec tms2 shows a history of 7 operations
// args: --json
// fast only
// expect: status 0
// expect: output "refines": false
// args: --spec tms2
// expect: status 1
// expect: output Shortest counterexample, 7 operations
// expect: output The history is opaque, though: tms2 is stricter than opacity here.
extends "norec-cga";

bool changes_nothing() {
    for (a in wrSet)
        if (!(a in rdSet) || rdSet[a] != wrSet[a]) return false;
    return true;
}

op commit() {
    if (changes_nothing()) return;
    atomic {
        validate();
        for (a in wrSet)
            mem[a] = wrSet[a];
    }
}
