// expect: status 2
// expect: output fraction.tm:5:13:
// expect: output numbers must be whole
op begin() {
    int x = 1.5;
}
