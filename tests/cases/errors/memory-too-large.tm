// expect: status 2
// expect: output memory-too-large.tm:5:22:
// expect: output the shared variables need more than the limit of 30000 cells
extends "idle";
shared int x[20000], y[20000];
