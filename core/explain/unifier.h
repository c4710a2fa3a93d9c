/* The state of the search for an ambiguity. */
#pragma once

#include "base/heap.h"
#include "explain/search.h"

/* An entry of a stack. Equal stacks are one entry. */
typedef struct {
    int32_t under; /* or NONE */
    StateId state;
} Entry;

typedef enum {
    PHASE_FIRST_ACTION,
    PHASE_SECOND_ACTION,
    PHASE_FIRST_REDUCES, /* reductions commute, so the first parser makes all of its own before the second */
    PHASE_SECOND_REDUCES,
    PHASE_OPTIONAL_SHIFTS, /* the costly moves of a pair, put off until they are due */
} Phase;

typedef struct {
    int32_t stacks[2];
    SetId next;      /* the tokens that the reductions since the last shift allow */
    int16_t phase;   /* a Phase */
    int16_t shifted; /* the conflict's token is behind */
} Pair;

typedef enum { MOVE_NONE, MOVE_REDUCE_FIRST, MOVE_REDUCE_SECOND, MOVE_REDUCE_BOTH, MOVE_SHIFT } MoveKind;

typedef struct {
    int32_t from; /* the pair before */
    MoveKind kind;
    int32_t what;   /* the rule or the symbol */
    int32_t origin; /* the stack at the conflict, as far as it is known */
    int32_t cost;
} Move;

/* A reduction that has states left to uncover, the costlier the later. */
typedef struct {
    Pair pair;
    Move move;
    int32_t depth, detours;
} Uncovering;

typedef struct {
    int32_t height, missing;
} Measure;

typedef struct {
    Job *job;
    Arena *scratch;
    Nursery *nursery;
    const Rivals *rivals;
    const StateGraph *graph;
    SetPool *sets;
    SetId anything;
    Interner entries, pairs;
    VEC(Measure) measures; /* by entry */
    VEC(Move) moves;       /* by pair */
    VEC(Uncovering) uncoverings;
    Heap heap; /* of pairs, and of uncoverings u as ~u */
    const IntVec *guide;
    bool *marks;    /* by state */
    int32_t *alike; /* by state; all 0 between uses */
    IntVec bases, states;
    Interner asked; /* the arguments of rank_bases */
    VEC(Digraph) rankings;
    int32_t proof; /* the pair, or NONE */
} Unifier;

static inline Entry entry_at(const Unifier *unifier, int32_t index) {
    return ((const Entry *)(const void *)unifier->entries.bytes.at)[index];
}

/* Leaves the stack's states in `states`, the top first. */
static inline void unpack(Unifier *unifier, int32_t stack) {
    unifier->states.count = 0;
    for (; stack != NONE; stack = entry_at(unifier, stack).under)
        VEC_PUSH(unifier->scratch, unifier->states, entry_at(unifier, stack).state);
}

/* The two examples of the proof that was found. */
Unified unifier_replay(Unifier *unifier);
