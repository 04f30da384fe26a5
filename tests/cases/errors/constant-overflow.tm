// expect: status 2
// expect: output constant-overflow.tm:4:15:
// expect: output overflow: 200 * 200
const K = 200 * 200;
