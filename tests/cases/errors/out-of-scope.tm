// expect: status 2
// expect: output out-of-scope.tm:6:5:
// expect: output unknown name 'time'
op begin() {
    { int time; }
    time = 1;
}
