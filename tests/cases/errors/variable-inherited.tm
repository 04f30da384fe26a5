// expect: status 2
// expect: output variable-inherited.tm:6:12:
// expect: output 'glb' is already declared at
// expect: output tml.tm:4
extends "tml";
shared int glb;
