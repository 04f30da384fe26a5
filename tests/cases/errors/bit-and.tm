// expect: status 2
// expect: output bit-and.tm:7:13:
// expect: output expected ')' but found '&'
// expect: output 'odd(x)' for 'x & 1'
shared int glb;
op begin() {
    if (glb & 1) abort;
}
