/* How lookaheads flow through an LR(0) automaton. LALR(1), LR(1) and IELR(1) all rest on this.
 *
 * Within a state, lookaheads are held by carriers: each goto, for the closure items of its nonterminal, and each
 * kernel item. A carrier's number is its index in `gotos`, or the number of gotos plus its index in `items`. */
#pragma once

#include "lr/automaton.h"

typedef int32_t Carrier;

typedef struct {
    const Automaton *automaton;
    bool *rest_nullable;   /* by item */
    int32_t *item_holders; /* by item: its entry in `carriers`, which a nonterminal's closure items share */
    Carrier *carriers;     /* of the current state: by symbol, then by item */
} Flow;

Flow *flow_new(Arena *arena, const Automaton *automaton);

/* Makes `state` the one that flow_carrier speaks of. */
void flow_enter(Flow *flow, StateId state);

/* The carrier of an item, kernel or closure, of the current state. */
static inline Carrier flow_carrier(const Flow *flow, ItemId item) {
    return flow->carriers[flow->item_holders[item]];
}

/* The carrier of the current state's completed item of that rule. */
static inline Carrier flow_reduction_carrier(const Flow *flow, RuleId rule) {
    const Rule *data = &flow->automaton->grammar->rules[rule];
    return flow_carrier(flow, data->first + data->length);
}

/* Adds an edge from each goto of the current state to each carrier, in that state, whose lookaheads it inherits. */
void flow_add_includes(const Flow *flow, StateId state, Arena *arena, EdgeVec *edges);

/* DeRemer and Pennello's Read: sets each goto's entry to the tokens that can be shifted next after it. */
void flow_read_sets(const Automaton *automaton, SetPool *pool, SetId *by_goto);

/* What each goto's lookaheads are made of, within its own state. */
typedef struct {
    SetId *always;      /* by goto: the tokens that follow whatever the kernel's lookaheads are */
    SetId *from_kernel; /* by goto: the positions in the kernel whose lookaheads it inherits, in `positions` */
    SetPool *positions;
} GotoFollows;

/* `always` refers to `pool`. */
GotoFollows flow_goto_follows(Arena *arena, Flow *flow, SetPool *pool);
