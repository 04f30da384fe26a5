// expect: status 2
// expect: output condition-variable.tm:7:9:
// expect: output a condition must be bool, not int
// expect: output 'x != 0'
shared int glb;
op begin() {
    if (glb) abort;
}
