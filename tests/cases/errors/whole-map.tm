// expect: status 2
// expect: output whole-map.tm:6:5:
// expect: output the map 'm' cannot be used as a whole
local map<addr, value> m;
op begin() {
    m = m;
}
