// expect: status 2
// expect: output too-many-dimensions.tm:4:30:
// expect: output more than the limit of 5 dimensions
local set<addr> s[1][1][1][1][1];
