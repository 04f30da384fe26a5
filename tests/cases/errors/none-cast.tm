// expect: status 2
// expect: output none-cast.tm:5:17:
// expect: output 'none' has no number
op begin() {
    int i = int(none);
}
