// expect: status 2
// expect: output value-dimension.tm:4:17:
// expect: output 'value' cannot be a dimension
shared int seen[value];
