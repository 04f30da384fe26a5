// The numbers of a history: an optional sign, then decimal digits, or 0x and hexadecimal ones.
//
// They are 64-bit words, so 0xffffffffffffffff, 18446744073709551615 and -1 are one number. A
// leading zero does not mean octal. A typeset minus or dash counts as `-`.
#ifndef TMCHECK_HISTORY_NUMERAL_H
#define TMCHECK_HISTORY_NUMERAL_H

#include <stddef.h>
#include <stdint.h>

typedef enum Numeral {
    NUMERAL_NONE, // some other word
    NUMERAL_VALID,
    NUMERAL_TOO_LARGE, // below -2^63, or above 2^64 - 1
} Numeral;

// Sets `value` only if the whole text is a valid number.
Numeral numeral_parse(const char *text, size_t length, int64_t *value);

#endif
