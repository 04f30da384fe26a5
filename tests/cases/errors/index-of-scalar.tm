// expect: status 2
// expect: output index-of-scalar.tm:6:5:
// expect: output 'glb' is not an array or a map
shared int glb;
op begin() {
    glb[0] = 1;
}
