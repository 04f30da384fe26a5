// expect: status 2
// expect: output 'extends' goes in a cycle
// expect: output cycle.tm:2:9:
extends "cycle";
