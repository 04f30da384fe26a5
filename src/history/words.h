// Splits the text of a history into statements, and those into words.
#ifndef TMCHECK_HISTORY_WORDS_H
#define TMCHECK_HISTORY_WORDS_H

#include "base/source.h"

typedef enum WordKind {
    WORD_END, // of the statement
    WORD_TEXT,
    WORD_ARROW,
    WORD_CONTROL, // a control character, which no name may hold
} WordKind;

typedef struct Word {
    const char *text;
    uint32_t length;
    WordKind kind;
} Word;

// Start from {source, source->text, 1}. A copy can look ahead.
typedef struct Words {
    const Source *source;
    const char *next;
    uint32_t line;
} Words;

// The statement's next word. It stays at WORD_END until words_next_statement().
Word words_next(Words *words);

// Goes on after WORD_END. Returns false at the end of the text.
bool words_next_statement(Words *words);

// Of a word of the current statement.
Position word_position(const Words *words, Word word);

// `keyword` is in lower case, and the word in any.
static inline bool word_is(Word word, const char *keyword) {
    uint32_t i = 0;
    for (; keyword[i]; i++)
        if (i == word.length || (word.text[i] | 0x20) != keyword[i]) return false;
    return i == word.length;
}

#endif
