/* Both grammars as one, and sentential forms over it. Nothing here derives ε. */
#pragma once

#include "base/intern.h"
#include "compare/sides.h"

/* A list of symbols. Equal lists are one number, and they share their tails. A word is one of letters. */
typedef int32_t Form;

enum { EMPTY_FORM = 0 };

typedef struct {
    int32_t head; /* a letter, or a nonterminal from `letter_count` up */
    Form tail;
    int32_t length;
} Cell;

typedef struct {
    IntVec rules;   /* forms */
    int32_t rank;   /* higher than that of any symbol that starts one of its rules; a letter's is 0 */
    SetId first;    /* its letters */
    IntVec samples; /* some of its words, a shortest one first */
} Member;

typedef struct {
    Job *job;
    Arena *arena;
    int32_t letter_count;
    VEC(Member) symbols;
    IntVec order; /* the nonterminals by rank */
    int32_t starts[2];
    int32_t longest_rule;
    Interner cells;
    SetPool *sets;
    IntVec symbols_of; /* scratch */
    VEC(uint64_t *)
    matches;           /* by word, on first need, then by symbol: a bit for each length of a prefix that it derives */
    VEC(Range) trials; /* by form, on first need: the words to try it on */
    IntVec words;
} System;

/* Nonterminals with equal rules are one. NULL if a grammar lacks that shape, or just one has ε, which is left out. */
System *system_new(Arena *arena, Match *match, Shape shape);

static inline Cell form_cell(const System *system, Form form) {
    return ((const Cell *)(const void *)system->cells.bytes.at)[form];
}

static inline Member *form_head(const System *system, Form form) {
    return &system->symbols.at[form_cell(system, form).head];
}

Form form_prepend(System *system, int32_t head, Form tail);

/* The first `count` symbols of `form`, and then `tail`. */
Form form_splice(System *system, Form form, int32_t count, Form tail);

static inline Form form_join(System *system, Form first, Form second) {
    return form_splice(system, first, form_cell(system, first).length, second);
}

Form form_drop(const System *system, Form form, int32_t count);

bool forms_may_start_alike(const System *system, Form first, Form second);

/* Fills in the ranks, the first letters and the order. False if some rule is left-recursive. */
bool system_rank(System *system);

/* Fills in the samples. */
void system_sample(System *system);

/* False only if some word of `form` is in none of `forms`. It tries a few, so true shows nothing. */
bool system_seems_included(System *system, Form form, const Form *forms, int32_t count);
