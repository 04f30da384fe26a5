// Nothing shows until the outermost `atomic` ends, by whatever way.
// args: -N 2
// expect: status 0
extends "idle";

shared int x;

int add_two() {
    atomic {
        x++;
        fence;
        atomic x++;
        return x;
    }
}

void give_up() { abort; }

op begin() {
    assert(even(x));
    atomic { x++; assert(odd(add_two())); x++; }
    for (i in 1..2) atomic { x++; x++; if (i == 1) continue; break; }
    atomic { x++; x++; give_up(); x++; }
}
