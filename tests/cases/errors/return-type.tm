// expect: status 2
// expect: output return-type.tm:5:12:
// expect: output the result of 'read' must be value, not int
op read(addr a) {
    return 1;
}
