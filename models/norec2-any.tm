// NORec that may answer each repeated read from the read set or from memory.
//
// Source: the variants of NORec2 in Armstrong, Dongol and Doherty (arXiv:1610.01004).
// Left out: the policy that decides. Whatever it is, its histories are among this model's.
extends "norec";
spec "opacity";

op read(addr a) {
    if (a in wrSet) return wrSet[a];
    if (a in rdSet) either return rdSet[a]; or {}
    return validated_read(a);
}
