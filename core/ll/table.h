/* The LL(1) table: each rule claims the cells of its SELECT set. */
#pragma once

#include "grammar/sets.h"

typedef struct {
    SymbolId token;
    RuleId rule;
    int32_t by_first; /* the token starts the right side; else it follows the left side, and the right side vanishes */
} LlClaim;

/* The claims on one cell, in rule order. The first is the one that the parser takes. */
typedef struct {
    const LlClaim *claims;
    int32_t count;
} LlCell;

typedef struct {
    const Grammar *grammar;
    VEC(LlClaim) claims; /* sorted by left side, token and rule; rule 0 has none */
    VEC(LlCell) cells;   /* in the same order */
    Range *rows;         /* by symbol, in `cells` */
    int32_t conflicts;
} LlTable;

LlTable *ll_build(Arena *arena, const Grammar *grammar);

/* The rule's SELECT set, in the pool of `sets`. */
SetId ll_select(const Grammar *grammar, const GrammarSets *sets, RuleId rule);

/* NONE for an empty cell. */
RuleId ll_predict(const LlTable *table, SymbolId nonterminal, SymbolId token);

/* `first/first` or `first/follow`. */
const char *ll_conflict_kind(const LlCell *cell);

/* For the cache, as with an LR table. */
Str ll_blob_write(const LlTable *table);
LlTable *ll_blob_read(Arena *arena, const Grammar *grammar, Str blob);
