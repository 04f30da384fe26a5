// expect: status 2
// expect: output extends-itself.tm:4:9:
// expect: output 'extends-itself' extends itself
extends "extends-itself";
