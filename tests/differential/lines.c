#include "lines.h"

#include <string.h>

enum { INDENT = 4 };

Lines lines_split(Heap *heap, const char *text) {
    Lines lines = {0};
    while (*text) {
        text += strspn(text, " \n");
        const size_t whole = strcspn(text, "\n");
        size_t length = 0;
        while (length < whole && !starts_with(text + length, "//"))
            length++;
        while (length > 0 && text[length - 1] == ' ')
            length--;
        if (length > 0) PUSH(heap, lines, heap_format(heap, "%.*s", (int)length, text));
        text += whole;
    }
    return lines;
}

const char *lines_join(Heap *heap, const Lines *lines) {
    VECTOR(char) text = {0};
    int depth = 0;
    for (size_t i = 0; i < lines->count; i++) {
        const char *const line = lines->items[i];
        if (!*line) continue;
        for (int column = 0; column < INDENT * (depth - (*line == '}')); column++)
            PUSH(heap, text, ' ');
        for (const char *at = line; *at; at++)
            PUSH(heap, text, *at);
        PUSH(heap, text, '\n');
        depth += line_balance(line);
    }
    PUSH(heap, text, '\0');
    return text.items;
}

int line_balance(const char *line) {
    int balance = 0;
    for (; *line; line++)
        balance += (*line == '{') - (*line == '}');
    return balance;
}

bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool ends_with(const char *text, const char *suffix) {
    const size_t length = strlen(text);
    return length >= strlen(suffix) && strcmp(text + length - strlen(suffix), suffix) == 0;
}
