// GV4's clock with GV1's shortcut: two writers that share a write version both skip validation.
extends "tl2-gv4";

bool may_skip_validation(int wv) {
    return wv == rv + 1;
}
