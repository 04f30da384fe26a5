// expect: status 2
// expect: output not-a-container.tm:6:11:
// expect: output 'seen' is not a map or set
local bool seen[addr];
op begin() {
    clear(seen);
}
