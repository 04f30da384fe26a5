// expect: status 2
// expect: output unknown-name.tm:7:5:
// expect: output unknown name 'gbl'
// expect: output did you mean 'glb'?
shared int glb;
op begin() {
    gbl = 1;
}
