// args: -N 1
// expect: status 2
// expect: output 'mem' is indexed with none
extends "idle";

shared value mem[addr];
local addr last;

op read(addr a) {
    return mem[last];
}
