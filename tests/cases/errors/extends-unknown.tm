// expect: status 2
// expect: output extends-unknown.tm:5:9:
// expect: output cannot find the model 'norek'
// expect: output did you mean 'norec'?
extends "norek";
