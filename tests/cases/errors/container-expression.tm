// expect: status 2
// expect: output container-expression.tm:5:11:
// expect: output expected a map or set
op begin() {
    clear(1);
}
