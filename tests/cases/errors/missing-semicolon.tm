// expect: status 2
// expect: output missing-semicolon.tm:6:12:
// expect: output expected ';' before 'glb'
shared int glb;
op begin() {
    glb = 1
    glb = 2;
}
