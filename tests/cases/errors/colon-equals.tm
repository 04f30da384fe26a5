// expect: status 2
// expect: output colon-equals.tm:7:9:
// expect: output ':=' is not part of the language
// expect: output write '='
shared int glb;
op begin() {
    glb := 1;
}
