// expect: status 2
// expect: output initializer-self.tm:4:16:
// expect: output 'self' is not a constant
local txn me = self;
