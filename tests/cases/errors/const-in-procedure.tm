// expect: status 2
// expect: output const-in-procedure.tm:6:11:
// expect: output expected a type
// expect: output belongs outside procedures
op begin() {
    const K = 2;
}
