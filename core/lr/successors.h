/* Builds automata whose states are copies of LR(0) states, each with lookaheads of its own: LR(1) and IELR(1). */
#pragma once

#include "lr/flow.h"

typedef struct {
    Arena *arena;
    const Automaton *cores;
    Flow *flow;
    GotoFollows follows;
    SetPool *sets;
    int32_t **orders; /* by core, on first use */
    int32_t *indexes; /* by symbol: scratch for working out an order */
    SetId *carried;   /* by carrier: its lookaheads in the current state */
} Successors;

/* The lookaheads live in `sets`. */
Successors *successors_new(Arena *arena, const Automaton *cores, SetPool *sets);

/* Makes the current state the copy of `core` whose kernel has these lookaheads. */
void successors_enter(Successors *successors, StateId core, const SetId *lookaheads);

/* Puts indexes of the core's transitions in the order in which the textbook numbers their targets. */
void successors_sort(Successors *successors, StateId core, int32_t *order, int32_t count);

/* All of them in that order. */
const int32_t *successors_order(Successors *successors, StateId core);

/* Appends the lookaheads that the current state hands to each kernel item of its successor over the core `target`. */
void successors_lookaheads(const Successors *successors, StateId target, IntVec *lookaheads);
