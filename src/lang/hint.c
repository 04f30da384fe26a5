#include "lang/hint.h"

#include "base/vector.h"

#include <string.h>

static const struct {
    const char *spellings; // each followed by a space
    const char *hint;
} hints[] = {
    {"#define ", "write 'const NAME = 2;'"},
    {"#include import include ", "write 'extends \"model\";'"},
    {"# ", "a comment starts with '//'"},
    {"switch ", "write 'if' and 'else if'"},
    {"goto ", "write a loop with 'continue' or 'break', or a procedure with 'return'"},
    {"NULL null nil nullptr ⊥ ", "write 'none'"},
    {"& ", "write '&&' for bools, 'odd(x)' for 'x & 1'; there are no bit operators or pointers"},
    {"| ", "write '||' for bools; there are no bit operators, so give each field a variable"},
    {"^ xor ", "write '!=' for bools; there are no bit operators"},
    {"<< >> ", "multiply or divide by a power of two; there are no bit operators"},
    {"~ &= |= ^= ", "there are no bit operators, so give each field a variable"},
    {":= ← ", "write '='"},
    {"=== ≡ ", "write '=='"},
    {"!== <> ≠ ", "write '!='"},
    {"≤ ⩽ ", "write '<='"},
    {"≥ ⩾ ", "write '>='"},
    {"and ∧ ", "write '&&'"},
    {"or ∨ ", "write '||' between conditions; 'or' only follows a branch of 'either'"},
    {"not ¬ ", "write '!'"},
    {"mod ", "write '%'"},
    {"− – — ", "write '-'"},
    {"× ∗ ", "write '*'"},
    {"∈ ", "write 'in'"},
    {"∉ ", "write '!(k in m)'"},
    {"∅ ", "write 'empty(m)' to test for it, and 'clear(m)' to assign it"},
    {"… ... ", "write '..'"},
    {"“ ” „ ‘ ’ ' ", "write straight double quotes: \"name\""},
    {". -> ", "there are no fields or methods: use an array per field, and 'insert(s, k)'"},
    {"struct typedef ", "there are no records: use an array per field"},
    {"enum ", "write a 'const' for each member"},
    {"unsigned long short char size_t uint32_t uint64_t uintptr_t ", "write 'int'"},
    {"static volatile global ", "a variable outside a procedure is 'shared' or 'local'"},
    {"shared local ", "'shared' and 'local' variables are declared outside procedures"},
    {"then ", "write 'if (condition) statement'"},
    {"elif elsif elseif ", "write 'else if'"},
    {"foreach forall ", "write 'for (a in m)'"},
    {"repeat until ", "write 'do statement while (condition);'"},
    {"skip ", "write ';' or '{}'"},
    {"await ", "write 'await(condition);'"},
    {"assert ", "write 'assert(condition);'"},
    {"sorted ", "'sorted' makes a range: write 'for (a in sorted(m))'"},
    {"contains ", "write 'k in m'"},
    {"mfence ", "write 'fence;'"},
};

const char *foreign_hint(const char *text, size_t length) {
    for (size_t i = 0; i < COUNT_OF(hints); i++) {
        for (const char *spelling = hints[i].spellings; *spelling;) {
            const size_t spelling_length = strcspn(spelling, " ");
            if (spelling_length == length && !memcmp(spelling, text, length)) return hints[i].hint;
            spelling += spelling_length + 1;
        }
    }
    return NULL;
}
