// expect: status 2
// expect: output initializer-cast.tm:4:17:
// expect: output addr(2) is out of the range 0 to 1
shared addr a = addr(SIZE);
