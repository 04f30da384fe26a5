#include "history/numeral.h"

#include "base/typography.h"

#include <stdbool.h>

enum { NOT_A_DIGIT = 16 };

static unsigned digit_value(char c) {
    if (c >= '0' && c <= '9') return (unsigned)(c - '0');
    if (c >= 'a' && c <= 'f') return (unsigned)(c - 'a' + 10);
    if (c >= 'A' && c <= 'F') return (unsigned)(c - 'A' + 10);
    return NOT_A_DIGIT;
}

Numeral numeral_parse(const char *text, size_t length, int64_t *value) {
    const char *const end = text + length;
    const size_t dash = length > 3 && *text == '\xE2' ? typographic_dash(text) : 0;
    const bool negative = dash || (length && *text == '-');
    if (negative || (length && *text == '+')) text += dash ? dash : 1;
    const bool hexadecimal = end - text > 2 && text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
    if (hexadecimal) text += 2;
    if (text == end) return NUMERAL_NONE;

    const unsigned base = hexadecimal ? 16 : 10;
    uint64_t magnitude = 0;
    bool too_large = false;
    for (; text < end; text++) {
        const unsigned digit = digit_value(*text);
        if (digit >= base) return NUMERAL_NONE;
        too_large |= __builtin_mul_overflow(magnitude, base, &magnitude);
        too_large |= __builtin_add_overflow(magnitude, digit, &magnitude);
    }
    if (too_large || (negative && magnitude > (uint64_t)1 << 63)) return NUMERAL_TOO_LARGE;
    *value = (int64_t)(negative ? -magnitude : magnitude);
    return NUMERAL_VALID;
}
