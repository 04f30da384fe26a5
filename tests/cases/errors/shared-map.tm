// expect: status 2
// expect: output shared-map.tm:5:8:
// expect: output a map or set cannot be shared
// expect: output use an array
shared map<addr, value> m;
