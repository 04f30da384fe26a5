// expect: status 2
// expect: output await-outside-atomic.tm:6:15:
// expect: output 'await' is reached outside 'atomic'
// expect: output atomic await(c);
extends "idle";
void wait() { await(true); }
op begin() {
    atomic wait();
    wait();
}
