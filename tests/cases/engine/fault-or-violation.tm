// Of a fault and a violation, the one with fewer operations is reported, and the fault on a tie,
// whatever the number of threads. Each constant says after how many writes its mishap comes, which
// is 2 operations less than its counterexample has. The larger bounds make the levels wide enough
// to be shared among threads.
//
// args: --refines -j1 -D FAULT=3 -D HISTORY=3
// expect: status 2
// expect: output division by zero
// expect: output 5 operations
// args: --refines -N 3 -S 4 -V 4 --no-reduce=addr-symmetry -j1 -D FAULT=3 -D HISTORY=3
// expect: status 2
// expect: output division by zero
// expect: output 5 operations
// fast only
// args: --refines -N 3 -S 4 -V 4 --no-reduce=addr-symmetry -j4 -D FAULT=3 -D HISTORY=3
// expect: status 2
// expect: output division by zero
// expect: output 5 operations
// fast only
// args: --refines -j1 -D FAULT=3 -D HISTORY=4
// expect: status 2
// expect: output division by zero
// expect: output 5 operations
// args: --refines -N 3 -S 4 -V 4 --no-reduce=addr-symmetry -j1 -D FAULT=3 -D HISTORY=4
// expect: status 2
// expect: output division by zero
// expect: output 5 operations
// fast only
// args: --refines -N 3 -S 4 -V 4 --no-reduce=addr-symmetry -j4 -D FAULT=3 -D HISTORY=4
// expect: status 2
// expect: output division by zero
// expect: output 5 operations
// fast only
// args: --refines -j1 -D FAULT=4 -D HISTORY=3
// expect: status 1
// expect: output does not refine
// expect: output 5 operations
// args: --refines -N 3 -S 4 -V 4 --no-reduce=addr-symmetry -j1 -D FAULT=4 -D HISTORY=3
// expect: status 1
// expect: output does not refine
// expect: output 5 operations
// fast only
// args: --refines -N 3 -S 4 -V 4 --no-reduce=addr-symmetry -j4 -D FAULT=4 -D HISTORY=3
// expect: status 1
// expect: output does not refine
// expect: output 5 operations
// fast only
// args: --refines -j1 -D FAULT=3 -D ASSERTION=3
// expect: status 2
// expect: output division by zero
// expect: output 5 operations
// args: --refines -N 3 -S 4 -V 4 --no-reduce=addr-symmetry -j1 -D FAULT=3 -D ASSERTION=3
// expect: status 2
// expect: output division by zero
// expect: output 5 operations
// fast only
// args: --refines -N 3 -S 4 -V 4 --no-reduce=addr-symmetry -j4 -D FAULT=3 -D ASSERTION=3
// expect: status 2
// expect: output division by zero
// expect: output 5 operations
// fast only
// args: --refines -j1 -D FAULT=4 -D ASSERTION=3
// expect: status 1
// expect: output assertion failed
// expect: output 5 operations
// args: --refines -N 3 -S 4 -V 4 --no-reduce=addr-symmetry -j1 -D FAULT=4 -D ASSERTION=3
// expect: status 1
// expect: output assertion failed
// expect: output 5 operations
// fast only
// args: --refines -N 3 -S 4 -V 4 --no-reduce=addr-symmetry -j4 -D FAULT=4 -D ASSERTION=3
// expect: status 1
// expect: output assertion failed
// expect: output 5 operations
// fast only
extends "tml";

const FAULT = 9;
const HISTORY = 9;
const ASSERTION = 9;

local int writes;

op write(addr a, value v) {
    if (even(loc)) {
        if (!cas(glb, loc, loc + 1)) abort;
        loc++;
    }
    mem[a] = v;
    writes = min(writes + 1, 5);
}

// A search meets a read before a commit, so it must not stop at the first thing that it finds.
op read(addr a) {
    if (writes == HISTORY) abort;   // tml-cga never aborts a writer
    assert(writes != ASSERTION);
    value v = mem[a];
    if (glb != loc) abort;
    return v;
}

op commit() {
    if (odd(loc)) glb = loc + 1;
    writes = 1 / (writes - FAULT);
}
