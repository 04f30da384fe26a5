// expect: status 2
// expect: output spec-unquoted.tm:5:6:
// expect: output expected a model's name
// expect: output double quotes
spec tms2;
