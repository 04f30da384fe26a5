// expect: status 2
// expect: output procedure-twice.tm:6:6:
// expect: output 'commit_writer' is already declared on line
extends "tms2";
void commit_writer() {}
void commit_writer() {}
