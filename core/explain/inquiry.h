/* The conflicts of an LR table while they are explained. */
#pragma once

#include "explain/search.h"

typedef struct {
    const Contest *contest;
    IntVec actions;   /* those that stand */
    Rivals rivals;    /* two of them that are right on one stack; its graph is NULL if no two are */
    int32_t sides[2]; /* their places in `actions` */
    IntVec guide;
    bool undecidable; /* input_decides cannot show that more lookahead would do */
    bool settled;     /* no more search can tell anything */
} Case;

typedef struct {
    Job *job;
    Arena *arena;
    const LrTable *table;
    const Grammar *grammar;
    const ExplainOptions *options;
    Nursery *nursery;
    StateGraph *own, *bare; /* of the table, and of LALR(1) without precedence; each on first need */
    VEC(Case) cases;
    Explanations found; /* by case */
} Inquiry;

/* Finds the examples, and the causes that follow from the lookaheads alone. */
void inquiry_examine(Inquiry *inquiry);

/* The case's rivals in an automaton from which precedence has cut nothing. */
Rivals inquiry_whole_rivals(Inquiry *inquiry, const Case *conflict);

/* Searches for the other causes, sharing its steps among the conflicts. */
void inquiry_search(Inquiry *inquiry);

/* Names the patterns, groups the conflicts, and words the messages. */
void inquiry_describe(Inquiry *inquiry);

void inquiry_find_fixes(Inquiry *inquiry);

/* The item that shifts the conflict's token in the example. */
ItemId example_shifting_item(const Grammar *grammar, const Example *example);
