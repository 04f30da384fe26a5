// A store made inside `atomic` before an `abort` stays.
// args: -N 2
// expect: status 1
// expect: output assert
extends "idle";

shared bool flag;

op begin() {
    atomic { assert(!flag); flag = true; abort; }
}
