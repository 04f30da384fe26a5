// expect: status 2
// expect: output define.tm:5:1:
// expect: output '#define' is not part of the language
// expect: output const NAME = 2;
#define LOCKS 2
