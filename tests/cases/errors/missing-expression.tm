// expect: status 2
// expect: output missing-expression.tm:5:13:
// expect: output expected an expression but found ';'
op begin() {
    int x = ;
}
