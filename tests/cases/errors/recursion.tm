// expect: status 2
// expect: output recursion.tm:6:12:
// expect: output recursive call to 'f' from 'g'
// expect: output cannot be recursive
void f() { g(); }
void g() { f(); }
