// expect: status 2
// expect: output fence-called.tm:6:10:
// expect: output expected ';' but found '('
// expect: output write 'fence;' without parentheses
op begin() {
    fence();
}
