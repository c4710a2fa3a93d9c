/* A parse that repairs its input as it goes, and the ways to find a repair. */
#pragma once

#include "recover/machine.h"

typedef VEC(Edit) Edits;

/* Edits, and where the parse stands after the last of them. */
typedef struct {
    bool found;
    bool skips; /* it is no cheapest repair, only a way to go on */
    Edits edits;
    Stack stack;
    int32_t position;
} Repair;

typedef struct {
    Machine machine;
    Job *job;
    Arena *arena; /* scratch */
    const Grammar *grammar;
    Input *input;
    Stack *stacks;     /* by token: the stack before it; known from `floor` up to `error` */
    int32_t floor;     /* earlier tokens are settled */
    int32_t error;     /* the token that was rejected */
    uint64_t searched; /* the steps that the searches for repairs have taken */
} Mending;

static inline SymbolId mending_symbol(const Mending *mending, int32_t position) {
    return mending->input->tokens.at[position].symbol;
}

static inline bool mending_may_insert(const Mending *mending, SymbolId terminal) {
    return terminal != mending->grammar->error && terminal != mending->grammar->end;
}

static inline void repair_add(const Mending *mending, Repair *repair, EditKind kind, SymbolId symbol, int32_t token) {
    VEC_PUSH(mending->arena, repair->edits, (Edit){kind, symbol, token});
}

enum {
    REACH_END = INT32_MAX,
    REPAIR_HORIZON = 1000, /* repairs that both parse so many tokens are as good as each other */
};

/* Parses on from `position`. Returns the first token that is rejected, or `limit` if that comes first, or REACH_END if
 * the input is accepted. */
int32_t mending_reach(Mending *mending, Stack stack, int32_t position, int32_t limit);

/* Whether `run` tokens parse from `position` and the error on, or else some do, up to text that is no token. */
bool mending_goes_on(Mending *mending, Stack stack, int32_t position, int32_t run);

/* Repairs that are as cheap as each other. */
typedef VEC(Repair) Candidates;

/* Each adds the repairs that start at a token from `first` to `last`, and then parse `run` tokens beyond the error. */
void find_changes(Mending *mending, int32_t first, int32_t run, Candidates *found);
void find_single_edits(Mending *mending, int32_t first, int32_t last, int32_t run, Candidates *found);

/* The cheapest sequences of two edits or more, from the error on. None if the steps run out first. */
void find_sequences(Mending *mending, int32_t run, uint64_t steps, Candidates *found);

/* The one that parses furthest, and how far that is. */
Repair choose_repair(Mending *mending, const Candidates *candidates, int32_t *reach);

/* Skips input up to a token that fits somewhere on the shortest way to the end, and inserts the way up to there. It
 * prefers a place from which `run` tokens parse. It fails only where the table rejects that way. */
Repair repair_by_skipping(Mending *mending, int32_t run);

Repair repair_by_panic(Mending *mending);

/* Yacc's recovery, which edits nothing. */
Parse *recover_by_error_token(Recoverer *recoverer, const Parse *failed);

/* Words the error's message, given its repair. */
void describe_repair(const Parse *parse, ParseError *error);

/* Parses the repaired input, and gives the parse that tree and trace. */
void replay_repairs(Recoverer *recoverer, Parse *parse);

/* What a token that is put in reads like: its %value, its literal or its name. */
Str inserted_text(const Grammar *grammar, SymbolId terminal);
