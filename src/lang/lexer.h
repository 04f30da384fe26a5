// Text to tokens. Only the words that start a statement or are a literal are reserved; the parser
// knows the others (`int`, `shared`, `in`) by where they stand.
#ifndef TMCHECK_LANG_LEXER_H
#define TMCHECK_LANG_LEXER_H

#include "base/source.h"
#include "lang/name.h"

typedef enum TokenKind {
    TOKEN_END,
    TOKEN_ERROR,
    TOKEN_NAME,
    TOKEN_KEYWORD,
    TOKEN_SIGN,
    TOKEN_NUMBER,
    TOKEN_STRING, // with its quotes
} TokenKind;

typedef struct Token {
    TokenKind kind;
    uint32_t length;
    Position position;
    union {
        Name *name;
        int number; // not negative, and capped at a value that no Cell holds
        struct {
            const char *message, *hint;
        } error;
    };
} Token;

// The last token is TOKEN_END or TOKEN_ERROR. An error is left for the parser to raise when it gets
// there, so that the first mistake in the file is the one reported.
const Token *tokenize(Heap *heap, Names *names, const Source *source);

const char *token_text(const Token *token); // not terminated
bool token_is(const Token *token, const char *text);

#endif
