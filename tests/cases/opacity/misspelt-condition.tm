// expect: status 2
// expect: output misspelt-condition.tm:5:
// expect: output did you mean 'opacity'?
extends "tml";
spec "opaque";
