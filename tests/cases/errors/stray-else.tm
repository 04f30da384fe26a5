// expect: status 2
// expect: output stray-else.tm:7:5:
// expect: output this 'else' has no 'if'
// expect: output needs braces
op begin() {
    if (true) {};
    else abort;
}
