// expect: status 2
// expect: output missing-parenthesis.tm:6:17:
// expect: output expected ')' before 'abort'
shared int glb;
op begin() {
    if (odd(glb)
        abort;
}
