// expect: status 2
// expect: output prototype.tm:5:9:
// expect: output expected '{' but found ';'
// expect: output need no prototype
void f();
