// expect: status 2
// expect: output operation-called.tm:7:5:
// expect: output unknown procedure 'commit'
// expect: output an operation cannot be called
op commit() {}
op begin() {
    commit();
}
