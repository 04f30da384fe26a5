// The commands of the program that the tests link with each runtime. Each runs between
// STM_STARTUP() and STM_SHUTDOWN().
#ifndef TESTS_STM_DRIVE_H
#define TESTS_STM_DRIVE_H

#include <stm.h>

// Takes steps such as "A write x 1" strictly in order, each on its own thread A, B or C, and prints
// a word for the result of each. The operations are begin, begin-ro, read, write, writes-done,
// commit and restart. An abort is not retried.
void drive_play(int count, char **steps);

// Runs three threads freely, but for a conflict that opens every round.
void drive_race(long rounds);

// Checks one promise of stm.h.
void drive_feature(const char *name);

// Ends the process unless the condition holds.
#define REQUIRE(condition) ((condition) ? (void)0 : drive_fail(__FILE__, __LINE__, #condition))
_Noreturn void drive_fail(const char *file, int line, const char *condition);

#endif
