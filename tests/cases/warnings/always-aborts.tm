// A model that always aborts is opaque, and is told so.
//
// expect: status 0
// expect: output warning: no writer ever committed
// expect: output warning: no read ever returned another transaction's write
// expect: output always-aborts.tm:14  mem[a] = v;
shared value mem[addr];

op begin() { abort; }

op read(addr a) { return mem[a]; }

op write(addr a, value v) {
    mem[a] = v;
}

op commit() {}
