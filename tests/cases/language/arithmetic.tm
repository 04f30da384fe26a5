// Ints behave as in C, whether they are folded or computed.
// args: -N 1
// expect: status 0
extends "idle";

op begin() {
    int two = 2, seven = 7;
    assert(1 + 2 * 3 == 7 && 1 + two * 3 == seven);
    assert(10 - 3 - 2 == 5 && 10 - 3 - two == 5);
    assert(-7 / 2 == -3 && -seven / two == -3);
    assert(-7 % 2 == -1 && -seven % two == -1);
    assert(odd(-seven) && !even(seven) && even(two) && even(0));
    assert(min(two, seven) == 2 && max(two, seven) == 7 && min(3, -1) == -1 && max(3, -1) == 3);
    assert(two < seven && two <= two && seven > two && seven >= seven && two != seven);
    assert(!(two > two) && !(seven < two) && !(two >= seven) && 3 > 2 && !(2 >= 3));
    assert(0x7fff == 32767 && -32768 == -32767 - 1 && +two == 2);
    assert(two < seven == true);
}
