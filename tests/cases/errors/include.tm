// expect: status 2
// expect: output include.tm:5:1:
// expect: output '#include' is not part of the language
// expect: output extends
#include "tml.tm"
