// expect: status 2
// expect: output shared-in-procedure.tm:6:5:
// expect: output unexpected 'shared'
// expect: output declared outside procedures
op begin() {
    shared int x;
}
