// expect: status 2
// expect: output condition-assignment.tm:7:9:
// expect: output a condition must be bool, not int
// expect: output write '=='
shared int glb;
op begin() {
    if (glb = 1) abort;
}
