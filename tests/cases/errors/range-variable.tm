// expect: status 2
// expect: output range-variable.tm:5:14:
// expect: output 'a' is int, but its range holds addr
op begin() {
    for (int a in addr) fence;
}
