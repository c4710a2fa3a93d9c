/* The LR(0) closure of a kernel, in time proportional to its size. */
#pragma once

#include "grammar/grammar.h"

typedef struct {
    Job *job;
    const Grammar *grammar;
    ItemId *items; /* the kernel, then the added items in rule order */
    int32_t count;
    SymbolId *nonterminals; /* those whose rules were added */
    int32_t nonterminal_count;
    int32_t *places; /* by symbol: its index in `nonterminals`, or NONE */
    Digraph firsts;  /* from a nonterminal to those that start its rules */
    Word *rules;     /* empty between calls */
} Closure;

Closure *closure_new(Arena *arena, const Grammar *grammar);

/* Replaces the previous result. */
void closure_compute(Closure *closure, const ItemId *kernel, int32_t count);
