// expect: status 2
// expect: output insert-into-map.tm:7:5:
// expect: output 'insert' needs a set, and 'm' is a map
// expect: output write 'm[k] = v'
local map<addr, value> m;
op write(addr a, value v) {
    insert(m, a);
}
