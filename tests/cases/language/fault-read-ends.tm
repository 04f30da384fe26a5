// args: -N 1
// expect: status 2
// expect: output 'read' ends without returning a value
extends "idle";

op read(addr a) {}
