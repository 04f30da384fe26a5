// expect: status 2
// expect: output operation-parameters.tm:5:4:
// expect: output 'write' has the wrong parameters
// expect: output op write(addr a, value v)
op write(value v, addr a) {}
