// expect: status 2
// expect: output map-initializer.tm:5:19:
// expect: output cannot have an initial value
// expect: output it starts empty
local set<addr> s = 0;
