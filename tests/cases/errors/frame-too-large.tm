// expect: status 2
// expect: output frame-too-large.tm:5:21:
// expect: output a transaction's variables need more than the limit of 30000 cells
extends "idle";
local int x[20000], y[20000];
