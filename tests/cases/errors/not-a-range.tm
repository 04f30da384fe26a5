// expect: status 2
// expect: output not-a-range.tm:6:15:
// expect: output this is not a range
// expect: output 'lo..hi'
op begin() {
    for (i in N) fence;
}
