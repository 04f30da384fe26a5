// expect: status 2
// expect: output bit-shift.tm:6:15:
// expect: output '>>' is not part of the language
// expect: output power of two
op begin() {
    int x = 4 >> 1;
}
