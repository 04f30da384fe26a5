// expect: status 2
// expect: output compare-addr-with-zero.tm:6:11:
// expect: output cannot compare int with addr
// expect: output the only literal of this type is 'none'
op write(addr a, value v) {
    if (0 == a) abort;
}
