// expect: status 2
// expect: output nested-procedure.tm:6:10:
// expect: output expected ';'
// expect: output procedures do not nest
op begin() {
    int f() { return 1; }
}
