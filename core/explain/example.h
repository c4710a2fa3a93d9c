/* Grows the trees of examples, from the left and bottom-up, as a parser would. */
#pragma once

#include "explain/explain.h"
#include "explain/graph.h"
#include "grammar/shortest.h"

/* What all examples of one grammar draw on. */
typedef struct {
    Job *job;
    Arena *arena; /* holds the examples */
    const Grammar *grammar;
    GrammarSets sets;
    Shortest shortest;
    RuleId *empty_rules; /* by nullable nonterminal: how it vanishes */
    ItemId *
        *leads; /* by token, on first need, then by nonterminal: the item whose next symbol brings the token first */
} Nursery;

Nursery *nursery_new(Arena *arena, const Grammar *grammar);

static inline bool nursery_starts_with(const Nursery *nursery, ItemId item, SymbolId token) {
    return bitset_has(setpool_get(nursery->sets.pool, nursery->sets.rest_first[item]), token);
}

/* The kernel item of the state that has the least after its dot. */
ItemId nursery_shortest_item(const Nursery *nursery, const StateGraph *graph, StateId state);

typedef struct {
    Nursery *nursery;
    Tree tree;
    SymbolId needed; /* the token that the next leaf must be, or NONE */
} Sapling;

/* With a leaf for the symbol of each of the states but the first. */
Sapling sapling_of_stack(Nursery *nursery, const StateGraph *graph, const IntVec *stack);

void sapling_add_leaf(Sapling *sapling, SymbolId symbol);

/* Adds what stands after the item's dot, and then the node of its rule. Rule 0 adds nothing. */
void sapling_close(Sapling *sapling, ItemId item);

/* Closes the item, which is valid on top of the stack, then the `spine` of items around it, and then whatever else is
 * open, in the shortest way. */
void sapling_close_all(Sapling *sapling, const StateGraph *graph, const IntVec *stack, ItemId item,
                       const IntVec *spine);

/* `at` leaves of the whole tree stand before the conflict. */
Example example_of(Nursery *nursery, Action action, Tree tree, int32_t at);

/* Cuts two examples with equal symbols down to the smallest phrase that holds their difference. Each has the node of
 * its action at the index `fork` of its tree. */
void examples_narrow(Nursery *nursery, Example *first, Example *second, int32_t fork);
