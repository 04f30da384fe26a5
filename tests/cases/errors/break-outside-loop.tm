// expect: status 2
// expect: output break-outside-loop.tm:5:24:
// expect: output 'break' is not inside a loop
op begin() {
    choose (a in addr) break;
}
