// expect: status 2
// expect: output unknown-operation.tm:5:4:
// expect: output unknown operation 'comit'
// expect: output did you mean 'commit'?
op comit() {}
