// expect: status 2
// expect: output range-bound.tm:5:18:
// expect: output a bound of a range must be int, not addr
op write(addr a, value v) {
    for (i in 0..a) fence;
}
