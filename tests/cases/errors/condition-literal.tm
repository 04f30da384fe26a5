// expect: status 2
// expect: output condition-literal.tm:6:12:
// expect: output a condition must be bool, not int
// expect: output write 'true'
op begin() {
    while (1) fence;
}
