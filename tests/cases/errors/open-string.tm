// expect: status 2
// expect: output open-string.tm:4:6:
// expect: output this string has no closing
spec "tml;
