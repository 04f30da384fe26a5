// Writers commit, but a read aborts unless the transaction wrote there itself.
//
// args: --json
// expect: status 0
// expect: output "no-read-sees-a-write"
// expect: output "unreached": []
local map<addr, value> wrSet;

op begin() {}

op read(addr a) {
    if (!(a in wrSet)) abort;
    return wrSet[a];
}

op write(addr a, value v) { wrSet[a] = v; }

op commit() {}
