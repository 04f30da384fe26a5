// expect: status 2
// expect: output null.tm:6:14:
// expect: output unknown name 'NULL'
// expect: output write 'none'
op begin() {
    addr a = NULL;
}
