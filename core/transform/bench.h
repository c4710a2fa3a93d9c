/* A grammar laid out for rewriting, and the rewritings. */
#pragma once

#include "base/intern.h"
#include "transform/transform.h"

typedef struct {
    Job *job;
    Arena *arena;
    bool yacc_names;
    Transformed result;
} Transformer;

/* A right side. It never changes, so it can be shared. */
typedef struct {
    const SymbolId *at;
    int32_t count;
    SymbolId precedence; /* as in Rule; it counts only where the bench keeps precedence */
} Side;

typedef VEC(Side) Sides;

typedef struct {
    Str name;
    Sides sides;
    SymbolId next; /* the nonterminal whose rules are written after its own, or NONE */
    SymbolId last; /* the newest one that was made for it, or itself */
    int32_t made;  /* how many were */
    int32_t round; /* how often its rules were taken away */
} BenchSymbol;

/* The grammar's symbols keep their numbers here; new ones follow. */
typedef struct {
    Transformer *transformer;
    Arena *arena; /* scratch */
    const Grammar *grammar;
    VEC(BenchSymbol) symbols;
    Interner names;
    Interner rules; /* each left side with a right side, to keep duplicates out */
    IntVec key;
    int64_t size; /* of all right sides that were added */
    SymbolId start, first;
    bool keeps_precedence;
} Bench;

typedef enum { NAME_PRIMED, NAME_NUMBERED } NameStyle;

/* With no rules yet; the nonterminals stand in the order of their first rules. */
Bench *bench_new(Transformer *transformer);

/* Gives each nonterminal the rules that it has in the grammar. */
void bench_copy_rules(Bench *bench);

/* Replaces the transformer's grammar by the bench's, and frees the bench. */
void bench_finish(Bench *bench);

static inline BenchSymbol *bench_at(const Bench *bench, SymbolId symbol) {
    return &bench->symbols.at[symbol];
}

static inline const char *bench_quote(const Bench *bench, SymbolId symbol) {
    return str_quote(bench->arena, bench_at(bench, symbol)->name);
}

/* A nonterminal that is named after `origin` and written after it. */
SymbolId bench_derive(Bench *bench, SymbolId origin, NameStyle style);

/* A nonterminal that is written after `after`, or first with NONE. The name gets a suffix if it is taken. */
SymbolId bench_named(Bench *bench, Str name, SymbolId after);

/* Unless the nonterminal has that rule already. */
void bench_add(Bench *bench, SymbolId lhs, Side side);

/* Takes the nonterminal's rules away. */
Sides bench_take(Bench *bench, SymbolId lhs);

Side side_of_rule(const Grammar *grammar, RuleId rule);
Side side_of_symbol(Bench *bench, SymbolId symbol);
Side side_join(Bench *bench, Side first, Side second);

static inline Side side_slice(Side side, int32_t start, int32_t end) {
    return (Side){side.at + start, end - start, NONE};
}

static inline Side side_empty(void) {
    static const SymbolId nothing = NONE;
    return (Side){&nothing, 0, NONE};
}

bool has_precedence(const Grammar *grammar);

void transformer_note(Transformer *transformer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Drops the rules that derive no sentence. Of the unreachable ones it spares those that `before` could not reach
 * either; with NULL, none. */
void remove_useless(Transformer *transformer, const Grammar *before);

/* Whether the start symbol stands on a right side, and a new one above it that does not. */
bool start_is_used(const Grammar *grammar);
void add_new_start(Bench *bench);

void remove_epsilon(Transformer *transformer);
void remove_units(Transformer *transformer);
void to_chomsky(Transformer *transformer);
void left_factor(Transformer *transformer);
void remove_left_recursion(Transformer *transformer);
void layer_precedence(Transformer *transformer);
