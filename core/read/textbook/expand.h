/* Right sides with EBNF's operators in them, and the plain rules that they come to. */
#pragma once

#include "grammar/draft.h"

typedef enum { REPEAT_ONCE, REPEAT_OPTIONAL, REPEAT_ANY, REPEAT_SOME } Repeat;

/* A symbol, or a group of alternatives. */
typedef struct Term {
    SymbolId symbol; /* NONE for a group */
    Span span;
    Repeat repeat;
    struct Choice *choices;
    struct Term *next; /* in its alternative */
} Term;

typedef struct Choice {
    Term *terms;
    struct Choice *next;
} Choice;

/* One of a rule's own alternatives. */
typedef struct {
    SymbolId lhs, precedence;
    Span lhs_span, span, action;
    const Term *terms;
} Production;

/* Adds a rule for each production, in order, and after them the rules of the helpers. */
void expand_productions(Draft *draft, const Production *productions, int32_t count);
