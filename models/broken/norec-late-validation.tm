// Reads are validated only at commit, so a doomed transaction can see half of another's writes.
extends "norec";
spec "opacity";

op read(addr a) {
    if (a in wrSet) return wrSet[a];
    if (!(a in rdSet)) rdSet[a] = mem[a];
    return rdSet[a];
}

op commit() {
    loc = validate();
    if (empty(wrSet)) return;
    while (!cas(glb, loc, loc + 1))
        loc = validate();
    for (a in wrSet)
        mem[a] = wrSet[a];
    glb = loc + 2;
}
