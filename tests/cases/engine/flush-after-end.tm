// A response does not drain the buffer, and the flusher goes on after the transaction ends.
//
// The model is its own specification. Under SC a commit's store happens before its response or
// never, so the only history that a buffer adds is a read of 0 and then of 1, both after `committed`.
//
// args: --refines
// expect: status 0
// args: --refines --tso
// expect: status 1
// expect: output 5 operations
// args: --refines --pso
// expect: status 1
// expect: output 5 operations
spec "flush-after-end";

shared value x;

op begin() {}
op read(addr a) { return x; }
op write(addr a, value v) {}
op commit() { either x = value(1); or {} }
