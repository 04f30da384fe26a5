#include "mutate.h"

#include "lines.h"

#include <string.h>

// Conditions that single out one address, value or transaction: a search that wrongly took them all
// to be alike could miss the bug that they guard. Value 0 is apart anyway. A generated model's
// memory is g0.
static const char *const singling_out[] = {
    "int(a) == 0",       "a == addr(SIZE - 1)", "int(a) == 1",        "int(v) == 1",
    "v == value(V - 1)", "int(v) == 2",         "int(mem[a]) == 1",   "mem[a] == value(V - 1)",
    "int(g0[a]) == 1",   "int(g0[a]) == 2",     "int(self) == N - 1", "self == txn(0)",
};

static const char *const additions[] = {
    "fence;",
    "abort;",
    "return;",
    "return 0;",
    "either abort; or {}",
    "either return; or {}",
    "assert(mem[a] == 0);",
    "assert(glb == loc);",
    "assert(glb < 3);",
    "mem[a] = 0;",
    "clear(rdSet);",
    "remove(wrSet, a);",
};

static const char *const replacements[][2] = {
    {"==", "!="},
    {"!=", "=="},
    {"!=", "<"},
    {"!=", ">"},
    {"odd(", "even("},
    {"even(", "odd("},
    {"&&", "||"},
    {"||", "&&"},
    {"(!", "("},
    {"+ 1", "+ 2"},
    {"+ 1", "+ 0"},
    {"+ 2", "+ 1"},
    {"+ 2", "+ 0"},
    {"true", "false"},
    {"false", "true"},
    {"abort;", "{}"},
    {"abort;", "return;"},
    {"abort;", "assert(false);"},
    {"atomic {", "{"},
    {"while (", "if ("},
    {"await(", "assert("},
    {"continue", "break"},
    {"= v;", "= 0;"},
    {"self", "none"},
    {"rdSet", "wrSet"},
    {"wrSet", "rdSet"},
    {"beginIdx..", "0.."},
    {"beginIdx..", "maxIdx.."},
    {"in wrSet)", "in sorted(wrSet))"},
    {"in rdSet)", "in sorted(rdSet))"},
    {"for (", "choose ("},
    {"choose (", "for ("},
};

static const char *replace(Heap *heap, Random *random, const char *line) {
    const char *replaced = line;
    int total = 0;
    for (size_t i = 0; i < COUNT_OF(replacements); i++) {
        const char *const old = replacements[i][0];
        for (const char *at = strstr(line, old); at; at = strstr(at + 1, old))
            if (random_accepts(random, &total, 1))
                replaced = heap_format(heap, "%.*s%s%s", (int)(at - line), line, replacements[i][1],
                                       at + strlen(old));
    }
    return replaced;
}

static bool is_whole_statement(const char *line) {
    return ends_with(line, ";") && line_balance(line) == 0;
}

// What could stand in the place of a whole statement.
static const char *alter(Heap *heap, Random *random, const char *line) {
    switch (random_below(random, 8)) {
    case 0:
    case 1: return "{}";
    case 2: return heap_format(heap, "%s %s", line, line);
    case 3: return heap_format(heap, "atomic { %s }", line);
    case 4: return heap_format(heap, "either { %s } or {}", line);
    case 5: return heap_format(heap, "%s %s", RANDOM_ITEM(random, additions), line);
    default: return replace(heap, random, line);
    }
}

// The number of a line inside a body, or of the last line if there is none.
static size_t pick_line(Random *random, const Lines *lines) {
    size_t picked = lines->count - 1;
    int total = 0;
    int depth = 0;
    for (size_t i = 0; i < lines->count; i++) {
        const char *const line = lines->items[i];
        if (depth > 0 && strcmp(line, "}") != 0 && random_accepts(random, &total, 1)) picked = i;
        depth += line_balance(line);
    }
    return picked;
}

const char *mutate(Heap *heap, Random *random, const char *model) {
    Lines lines = lines_split(heap, model);
    const size_t at = pick_line(random, &lines);
    const char *const line = lines.items[at];
    const bool has_next = at + 1 < lines.count && is_whole_statement(lines.items[at + 1]);
    if (!is_whole_statement(line)) {
        lines.items[at] = replace(heap, random, line);
    } else if (has_next && random_percent(random, 25)) {
        lines.items[at] = lines.items[at + 1];
        lines.items[at + 1] = line;
    } else if (random_percent(random, 40)) {
        const char *const condition = RANDOM_ITEM(random, singling_out);
        const char *const altered = alter(heap, random, line);
        if (altered != line)
            lines.items[at] =
                heap_format(heap, "if (%s) { %s } else { %s }", condition, altered, line);
    } else {
        lines.items[at] = alter(heap, random, line);
    }
    return lines_join(heap, &lines);
}
