// expect: status 2
// expect: output extends-wrong-folder.tm:5:9:
// expect: output cannot find the model 'tml-no-cas'
// expect: output did you mean 'broken/tml-no-cas'?
extends "tml-no-cas";
