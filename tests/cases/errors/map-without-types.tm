// expect: status 2
// expect: output map-without-types.tm:5:7:
// expect: output expected a type but found 'map'
// expect: output write 'map<addr, value>'
local map m;
