/* C code as the words that its compiler would see, with Yacc's `$` and `@` references among them. */
#pragma once

#include "base/source.h"

typedef enum { WORD_END, WORD_NAME, WORD_NUMBER, WORD_CHARACTER, WORD_STRING, WORD_REFERENCE, WORD_SIGN } WordKind;

typedef struct {
    WordKind kind;
    Span span;
    Str text;
} CodeWord;

/* Closed by several of WORD_END, so that looking ahead is safe. `std::pow` and `Math.pow` are one name each. */
const CodeWord *words_split(Arena *arena, const Source *source, Span span);

/* Moves past the word if it is the one given. */
static inline bool word_take(const CodeWord **word, const char *text) {
    const bool found = str_is((*word)->text, text);
    *word += found;
    return found;
}
