// expect: status 2
// expect: output pasted-quotes.tm:5:9:
// expect: output '“' is not part of the language
// expect: output straight double quotes
extends “tml”;
