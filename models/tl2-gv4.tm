// TL2 with the GV4 clock: writers that race to advance it share a write version.
//
// Source: the default build of tl2.c (github.com/ccaominh/tl2-x86, commit 057e3d7).
// Left out: what tl2 leaves out, transactions that are declared read-only, and the dropping of
// silent stores, which tl2-gv4-silent adds.
extends "tl2";

// One attempt. The source takes the time that its failed CAS found; loading the clock again allows
// that time and any later one.
int tick() {
    int now = clock;
    return cas(clock, now, now + 1) ? now + 1 : clock;
}

// A write version of rv + 1 may be shared with another writer.
bool may_skip_validation(int wv) {
    return false;
}

// Takes the lock whatever its version, or times out.
void acquire_any(addr a) {
    while (true) {
        int version = lock[a];
        if (version != LOCKED && cas(lock[a], version, LOCKED)) {
            held[a] = version;
            return;
        }
        either continue; or give_up();
    }
}

void acquire_all() {
    for (a in wrSet) {
        if (a in rdSet) acquire_unchanged(a);
        else acquire_any(a);
    }
}
