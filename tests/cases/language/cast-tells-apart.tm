// With a cast, the last transaction is not like the first.
// args: -N 3
// expect: status 1
// expect: output assert
extends "idle";

op begin() {
    assert(int(self) != 2);
}
