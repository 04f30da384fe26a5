// expect: status 2
// expect: output c-cast.tm:5:14:
// expect: output a cast is written 'int(x)'
op write(addr a, value v) {
    int i = (int) a;
}
