// expect: status 2
// expect: output logic-on-int.tm:5:22:
// expect: output an operand of '&&' must be bool, not int
op begin() {
    bool b = true && 1;
}
