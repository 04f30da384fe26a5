// expect: status 2
// expect: output constant-division.tm:4:13:
// expect: output division by zero
const K = 1 / (N - 2);
