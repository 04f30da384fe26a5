// expect: status 2
// expect: output await-without-parentheses.tm:7:12:
// expect: output unexpected 'await'
// expect: output write 'await(condition);'
op begin() {
    bool go;
    atomic await go;
}
