// expect: status 2
// expect: output cas-on-local.tm:6:9:
// expect: output 'cas' needs a shared cell, and 'loc' is not one
local int loc;
op begin() {
    cas(loc, 0, 1);
}
