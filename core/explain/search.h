/* The three searches behind the explanation of an LR conflict. */
#pragma once

#include "explain/example.h"

/* Two actions that claim one cell. A shift, or accepting, is the first. */
typedef struct {
    const StateGraph *graph;
    StateId state;
    SymbolId token;
    Action actions[2];
} Rivals;

/* A stack on which both actions are right for the token, and for each the items around its own that bring the token. */
typedef struct {
    IntVec stack; /* empty if there is none */
    IntVec spines[2];
} Lane;

/* A shortest one. The search is complete, so with two reductions and no lane, LR(1) keeps them apart. */
Lane find_lane(Arena *arena, const Nursery *nursery, const Rivals *rivals);

Example example_on_lane(Nursery *nursery, const Rivals *rivals, const Lane *lane, int32_t side);

typedef struct {
    bool found;
    Example examples[2];
    IntVec stack; /* at the conflict */
} Unified;

/* Looks for one string with two trees that part at the conflict. It tries the states of `guide` first. It ends only
 * with a proof or when nothing is left to try, so the caller must bound its steps. */
Unified unify(Nursery *nursery, const Rivals *rivals, const IntVec *guide);

/* Whether the rest of the input always tells the two actions apart. If so, `*tokens` of it are enough, or 0 if it
 * found no bound. It may take long, and false shows nothing. */
bool input_decides(const Rivals *rivals, int32_t *tokens);
