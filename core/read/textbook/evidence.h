/* What a grammar shows of whether its signs are EBNF's operators. */
#pragma once

#include "read/textbook/sheet.h"

/* Each pointer is the first sighting, or NULL. */
typedef struct {
    const Lexeme *quoted_sign, *quoted_word, *bare_sign, *bare_word;
    const Lexeme *tight_postfix; /* `x*` */
    const Lexeme *loose_postfix; /* `x *` at the end of an alternative */
    const Lexeme *choice;        /* a bar between brackets */
    const Lexeme *repetition;    /* a square or curly bracket */
    const Lexeme *parenthesis, *class;
    const Lexeme *idle_group;          /* parentheses with no bar inside and no operator after them */
    const Lexeme *comma, *stray_comma; /* between two operands, and elsewhere */
    const Lexeme *neighbour;           /* an operand right after another, other than two words */
    bool quoted_parenthesis, quoted_comma, unbalanced;
} Evidence;

static inline void sight(const Lexeme **first, const Lexeme *lexeme) {
    *first = *first ? *first : lexeme;
}

Evidence evidence_gather(const Sheet *sheet);
