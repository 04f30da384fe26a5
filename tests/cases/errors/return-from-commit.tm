// expect: status 2
// expect: output return-from-commit.tm:6:12:
// expect: output 'commit' does not return a value
// expect: output write 'return;' to succeed
op commit() {
    return true;
}
