// expect: status 2
// expect: output constant-assigned.tm:6:5:
// expect: output the constant 'K' cannot be changed
const K = 1;
op begin() {
    K = 2;
}
