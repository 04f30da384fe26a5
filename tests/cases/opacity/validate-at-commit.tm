// Reads are validated only at commit, so a doomed transaction can see a state that never was.
//
// args:
// expect: status 0
// expect: output validate-at-commit.tm is strictly serializable
// args: --spec opacity
// expect: status 1
// expect: output validate-at-commit.tm is not opaque
// expect: output Why it is not opaque: inconsistent snapshot
extends "norec-cga";
spec "strict-serializability";

value validated_read(addr a) {
    if (!(a in rdSet)) rdSet[a] = mem[a];
    return rdSet[a];
}

op commit() {
    atomic {
        validate();
        for (a in wrSet)
            mem[a] = wrSet[a];
    }
}
