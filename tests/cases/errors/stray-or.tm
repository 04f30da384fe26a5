// expect: status 2
// expect: output stray-or.tm:5:5:
// expect: output this 'or' has no 'either'
op begin() {
    or abort;
}
