// expect: status 2
// expect: output spec-twice.tm:5:6:
// expect: output 'spec' is already given on line
spec "tms2";
spec "tms3";
