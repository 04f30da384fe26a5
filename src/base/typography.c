#include "base/typography.h"

#include "base/vector.h"

#include <ctype.h>
#include <string.h>

static size_t match(const char *text, const char *const *choices, size_t count) {
    if ((unsigned char)*text < 0x80) return 0;
    for (size_t i = 0; i < count; i++)
        if (strncmp(text, choices[i], strlen(choices[i])) == 0) return strlen(choices[i]);
    return 0;
}

size_t typographic_space(const char *text) {
    static const char *const spaces[] = {"\u00A0", "\u2000", "\u2001", "\u2002", "\u2003",
                                         "\u2004", "\u2005", "\u2006", "\u2007", "\u2008",
                                         "\u2009", "\u200A", "\u202F", "\u205F", "\u3000"};
    return match(text, spaces, COUNT_OF(spaces));
}

size_t typographic_dash(const char *text) {
    static const char *const dashes[] = {"\u2010", "\u2011", "\u2012", "\u2013",
                                         "\u2014", "\u2015", "\u2212"};
    return match(text, dashes, COUNT_OF(dashes));
}

size_t typographic_quote(const char *text) {
    static const char *const quotes[] = {"“", "”", "„", "‘", "’", "‚", "«", "»"};
    return match(text, quotes, COUNT_OF(quotes));
}

static size_t any_dash(const char *text) {
    return *text == '-' ? 1 : typographic_dash(text);
}

// One dash often stands for two, so the name decides: a long one is a word in lower case.
void mend_option(char *word) {
    const char *name = word;
    while (any_dash(name))
        name += any_dash(name);
    if (name == word || !isalpha((unsigned char)*name)) return;
    const bool is_long = islower((unsigned char)name[0]) && islower((unsigned char)name[1]);
    const size_t hyphens = strspn(word, "-");
    char *out = word + hyphens;
    if (out != name) {
        word[0] = word[1] = '-';
        out = word + 1 + is_long;
    }
    while (is_long && *name && *name != '=') {
        const size_t dash = typographic_dash(name);
        *out++ = (char)(dash ? '-' : *name);
        name += dash ? dash : 1;
    }
    memmove(out, name, strlen(name) + 1);
}

void mend_quoted(char *word) {
    const size_t opening = typographic_quote(word);
    if (!opening) return;
    for (char *end = word + opening; *end; end++) {
        const size_t closing = typographic_quote(end);
        if (!closing || end[closing]) continue;
        *end = '\0';
        memmove(word, word + opening, strlen(word + opening) + 1);
        return;
    }
}
