// expect: status 2
// expect: output missing-brace.tm:7:1:
// expect: output expected '}' but found 'op'
// expect: output is still open
op begin() {

op commit() {}
