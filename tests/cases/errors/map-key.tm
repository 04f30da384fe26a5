// expect: status 2
// expect: output map-key.tm:4:11:
// expect: output a key must be addr or txn, not value
local map<value, int> m;
