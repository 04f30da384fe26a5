// expect: status 2
// expect: output unused-procedure.tm:5:13:
// expect: output must be int, not bool
void never() {
    int x = true;
}
