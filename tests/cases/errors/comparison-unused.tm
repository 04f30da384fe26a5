// expect: status 2
// expect: output comparison-unused.tm:7:9:
// expect: output the result of this comparison is not used
// expect: output write '='
shared int glb;
op begin() {
    glb == 1;
}
