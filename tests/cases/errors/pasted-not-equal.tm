// expect: status 2
// expect: output pasted-not-equal.tm:7:21:
// expect: output '≠' is not part of the language
// expect: output write '!='
shared int glb;
op begin() {
    /* é */ if (glb ≠ 0) abort;
}
