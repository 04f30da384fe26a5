// expect: status 2
// expect: output goto.tm:6:5:
// expect: output 'goto' is not part of the language
// expect: output write a loop
op begin() {
    goto again;
}
