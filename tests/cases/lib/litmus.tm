// The frame of a litmus test, which gives thread(), outcome() and control().
//
// Each transaction runs its thread in `begin`. The last to finish asserts that the outcome did not
// happen, so "violated" means that the memory model allows it. With -D CONTROL=1 it asks instead
// about a neighbouring outcome that even SC allows, which shows that the assertion can fail at all.
spec "any";

const CONTROL = 0;

shared int x, y;
local int r[4];             // registers, each loaded by one thread
shared int result[4], finished;

void thread(int id) {}
bool outcome() { return false; }
bool control() { return false; }

op begin() {
    thread(int(self));
    // This drains the buffer only after the thread's last access, so it hides no outcome, and the
    // last thread to get here sees the final memory.
    atomic {
        for (i in 0..3) result[i] += r[i];
        finished++;
        if (finished == N) {
            if (CONTROL == 1) assert(!control());
            else assert(!outcome());
        }
    }
    abort;
}

op read(addr a) { abort; }
op write(addr a, value v) { abort; }
op commit() {}
