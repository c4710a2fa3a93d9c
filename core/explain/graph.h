/* An LR automaton as a graph that can be walked both ways. Precedence plays no part, beyond the states it cut off. */
#pragma once

#include "base/intern.h"
#include "grammar/sets.h"
#include "lr/table.h"

typedef struct {
    Job *job;
    const LrTable *table;
    const Grammar *grammar;
    Digraph predecessors; /* the nearest to the start first */
    int32_t *distances;   /* from the start */
    Interner kernels;     /* of the table's states; several may have one */
    IntVec kernel_states; /* by kernel: the first state that has it */
    bool whole;           /* no transition was cut off */
} StateGraph;

StateGraph *graph_new(Arena *arena, const LrTable *table);

/* ACTION_ERROR if there is no such transition. */
Action graph_next(const StateGraph *graph, StateId state, SymbolId symbol);

static inline const ItemId *graph_kernel(const StateGraph *graph, StateId state, int32_t *count) {
    *count = graph->table->states.at[state].kernel.count;
    return graph->table->items.at + graph->table->states.at[state].kernel.first;
}

/* The symbol that leads into the state, which is not the start. */
static inline SymbolId graph_symbol(const StateGraph *graph, StateId state) {
    return graph->grammar->items[graph->table->items.at[graph->table->states.at[state].kernel.first] - 1];
}

/* The first state with the kernel that `state` has in `other`, a table of the same rules; or NONE. */
StateId graph_find_core(const StateGraph *graph, const LrTable *other, StateId state);

/* Appends the states of a shortest way from the start, up to but not including `state`. */
void graph_add_approach(Arena *arena, const StateGraph *graph, StateId state, IntVec *stack);

/* Replaces `found` by the states that lie `steps` transitions before `state`. `marks` is by state, and all false. */
void graph_go_back(Arena *arena, const StateGraph *graph, StateId state, int32_t steps, bool *marks, IntVec *found);
