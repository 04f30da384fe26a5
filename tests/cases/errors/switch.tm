// expect: status 2
// expect: output switch.tm:6:5:
// expect: output 'switch' is not part of the language
// expect: output 'else if'
op begin() {
    switch (1) {}
}
