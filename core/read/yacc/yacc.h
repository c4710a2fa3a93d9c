/* The parts of the Yacc and Bison reader. */
#pragma once

#include "read/readers.h"

typedef enum {
    YACC_END,
    YACC_MARK,      /* %% */
    YACC_DIRECTIVE, /* with its percent sign */
    YACC_NAME,
    YACC_HEAD, /* a name with its colon */
    YACC_CHARACTER,
    YACC_STRING,
    YACC_NUMBER,
    YACC_TAG,
    YACC_LABEL, /* [name] */
    YACC_CODE,  /* { ... } */
    YACC_PROLOGUE,
    YACC_PATTERN,
    YACC_ARROW,
    YACC_OTHER, /* one character */
} YaccKind;

typedef struct {
    YaccKind kind;
    Span span;
    Str text; /* without quotes or brackets; escapes are not replaced */
} YaccToken;

typedef VEC(YaccToken) YaccTokens;

typedef struct {
    Draft *draft;
    Job *job;
    Arena *scratch;
    const ReadOptions *options;
    const YaccToken *next;
    SymbolId first_lhs;
    int32_t mid_rule_actions;
} YaccReader;

/* The tokens up to the epilogue, closed by YACC_END. */
YaccTokens yacc_tokenize(Arena *arena, const Source *source);

/* The tokens of a part of the text that was read before, closed by YACC_END. */
YaccTokens yacc_tokenize_span(Arena *arena, const Source *source, Span span);

/* The `[name]` that follows a symbol or an action; absent if none does. */
Str yacc_label_after(Job *job, const Source *source, Span span);

/* A directive's argument without its braces and the blanks inside them. */
Str yacc_value(const YaccToken *token);

/* Older files write `%pure_parser`. */
Str yacc_with_hyphens(Arena *arena, Str name);

static inline bool yacc_is(const YaccToken *token, const char *punctuation) {
    return token->kind == YACC_OTHER && str_is(token->text, punctuation);
}

static inline bool yacc_is_symbol(const YaccToken *token) {
    return token->kind == YACC_NAME || token->kind == YACC_CHARACTER || token->kind == YACC_STRING;
}

static inline Place yacc_place(const YaccReader *reader, const YaccToken *token) {
    return draft_place(reader->draft, token->span);
}

/* Finds or makes the symbol that the token names. */
SymbolId yacc_symbol(YaccReader *reader, const YaccToken *token);

/* Keeps the text from `first` to the last token read, for generating code. */
void yacc_keep_passage(YaccReader *reader, const YaccToken *first);

/* Reads the directive that comes next, with its arguments. */
void yacc_read_declaration(YaccReader *reader);
