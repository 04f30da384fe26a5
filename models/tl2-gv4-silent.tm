// TL2-GV4 that turns a write of the value already in memory into a read.
//
// Source: TxStore in the default build of tl2.c (github.com/ccaominh/tl2-x86, commit 057e3d7).
// Left out: otherwise, what tl2-gv4 leaves out.
// It is opaque but does not refine TMS2, which orders every transaction that writes by its commit.
extends "tl2-gv4";

op write(addr a, value v) {
    int version = lock[a];
    if (mem[a] == v && !(a in wrSet) && in_snapshot(version) && lock[a] == version)
        insert(rdSet, a);
    else
        wrSet[a] = v;
}
