// expect: status 2
// expect: output reserved-name.tm:5:11:
// expect: output expected a name but found 'self'
// expect: output this word is reserved
local int self;
