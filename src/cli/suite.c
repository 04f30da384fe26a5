#include "cli/suite.h"

#include "base/diagnostic.h"
#include "base/typography.h"
#include "cli/path.h"

#include <string.h>
#include <strings.h>

typedef struct Reader {
    Heap *heap;
    Position at;
    char *spare; // room for the words, unquoted; each is no longer than it and its separator were
    VECTOR(char *) words; // of the current line
    VECTOR(Position) positions;
    uint32_t words_end;
} Reader;

static const char *rest(const Reader *reader) {
    return reader->at.source->text + reader->at.offset;
}

// The bytes of the blank that `text` starts with, or 0.
static uint32_t blank_length(const char *text) {
    if (*text == ' ' || *text == '\t' || *text == '\f' || *text == '\v') return 1;
    return (uint32_t)typographic_space(text);
}

static bool ends_line(char c) {
    return c == '\0' || c == '\n';
}

static bool ends_word(const char *text) {
    return ends_line(*text) || *text == '#' || blank_length(text) > 0;
}

// Typographic quotes count only around a whole word, since “Bob’s model” has one inside.
static bool read_typeset_word(Reader *reader) {
    const size_t opening = typographic_quote(rest(reader));
    if (!opening) return false;
    const char *const inside = rest(reader) + opening;
    for (const char *end = inside; !ends_line(*end); end++) {
        const size_t closing = typographic_quote(end);
        if (!closing || !ends_word(end + closing)) continue;
        reader->spare = mempcpy(reader->spare, inside, (size_t)(end - inside));
        reader->at.offset += (uint32_t)(end + closing - rest(reader));
        return true;
    }
    fail_at(reader->heap->run, reader->at, "write straight quotes around it: \"name\"",
            "this word has no closing quote");
}

static void read_shell_word(Reader *reader) {
    const Position start = reader->at;
    char quote = 0;
    for (; quote || !ends_word(rest(reader)); reader->at.offset++) {
        const char *const next = rest(reader);
        if (ends_line(*next))
            fail_at(reader->heap->run, start, NULL, "this word has no closing %c", quote);
        if (*next == quote) {
            quote = 0;
        } else if (!quote && (*next == '"' || *next == '\'')) {
            quote = *next;
        } else {
            if (*next == '\\' && quote != '\'' && next[1] && strchr(" \"'#\\", next[1]))
                reader->at.offset++;
            *reader->spare++ = *rest(reader);
        }
    }
}

static void read_word(Reader *reader) {
    char *const word = reader->spare;
    const bool may_be_option = *rest(reader) == '-' || typographic_dash(rest(reader));
    PUSH(reader->heap, reader->positions, reader->at);
    PUSH(reader->heap, reader->words, word);
    if (!read_typeset_word(reader)) read_shell_word(reader);
    *reader->spare++ = '\0';
    if (may_be_option) mend_option(word);
    reader->words_end = reader->at.offset;
}

static void read_line(Reader *reader) {
    reader->words.count = reader->positions.count = 0;
    while (!ends_line(*rest(reader)) && *rest(reader) != '#') {
        const uint32_t blank = blank_length(rest(reader));
        reader->at.offset += blank;
        if (!blank) read_word(reader);
    }
    reader->at.offset += (uint32_t)strcspn(rest(reader), "\n");
    reader->at.offset += *rest(reader) == '\n';
    reader->at.line++;
}

static Verdict expected_verdict(Heap *heap, const char *word, Position position) {
    const char *const names[] = {verdict_name(VERDICT_HOLDS), verdict_name(VERDICT_VIOLATED)};
    if (strcasecmp(word, names[0]) == 0) return VERDICT_HOLDS;
    if (strcasecmp(word, names[1]) == 0) return VERDICT_VIOLATED;
    const char *hint = did_you_mean(heap, word, names, COUNT_OF(names));
    if (*word == '/') hint = "a comment starts with '#'";
    fail_at(heap->run, position, hint ? hint : "write it as in 'holds --impl tml'",
            "a claim starts with 'holds' or 'violated', not '%s'", word);
}

static Task read_claim(const Reader *reader, const Options *command, const char *folder) {
    Heap *const heap = reader->heap;
    const Position start = reader->positions.items[0];
    Claim *const claim = NEW(heap, Claim);
    claim->expected = expected_verdict(heap, reader->words.items[0], start);
    claim->text = heap_format(heap, "%.*s", (int)(reader->words_end - start.offset),
                              start.source->text + start.offset);
    claim->position = start;
    return (Task){options_parse_claim(heap, command, folder, (int)reader->words.count,
                                      reader->words.items, reader->positions.items),
                  claim};
}

Tasks suite_parse(Heap *heap, const Options *command, const Source *source) {
    const char *const folder = folder_of(heap, source->path);
    Reader reader = {.heap = heap, .at = {source, 0, 1}};
    reader.spare = heap_alloc(heap, source->length + 1, 1);
    Tasks tasks = {0};
    while (*rest(&reader)) {
        read_line(&reader);
        if (reader.words.count == 0) continue;
        if (tasks.count == MAX_CLAIMS)
            fail_at(heap->run, reader.positions.items[0], "split it into several files",
                    "this suite has more than the limit of %d claims", MAX_CLAIMS);
        const Task task = read_claim(&reader, command, folder);
        PUSH(heap, tasks, task);
    }
    if (tasks.count == 0)
        fail(heap->run, "a claim is a line such as 'holds --impl tml'",
             "the suite '%s' has no claims", source->path);
    return tasks;
}

Tasks suite_read(Heap *heap, const Options *command, const char *path) {
    return suite_parse(heap, command, source_read(heap, path, "suite", MAX_SUITE_BYTES));
}
