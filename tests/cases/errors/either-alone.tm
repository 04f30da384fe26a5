// expect: status 2
// expect: output either-alone.tm:6:19:
// expect: output expected 'or' but found 'fence'
// expect: output needs braces
op begin() {
    either fence; fence; or abort;
}
