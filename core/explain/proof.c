/* Turns the moves that proved an ambiguity into its two trees. */
#include "explain/unifier.h"

/* The whole stack, from the start state. */
static IntVec spell_stack(Unifier *unifier, int32_t entry) {
    Arena *arena = unifier->nursery->arena;
    IntVec stack = {0};
    unpack(unifier, entry);
    graph_add_approach(arena, unifier->graph, VEC_LAST(unifier->states), &stack);
    while (unifier->states.count)
        VEC_PUSH(arena, stack, VEC_POP(unifier->states));
    return stack;
}

Unified unifier_replay(Unifier *unifier) {
    Nursery *nursery = unifier->nursery;
    Pair last;
    memcpy(&last, intern_get(&unifier->pairs, unifier->proof).at, sizeof last);
    Unified unified = {.found = true, .stack = spell_stack(unifier, unifier->moves.at[unifier->proof].origin)};
    const IntVec joined = spell_stack(unifier, last.stacks[0]);
    IntVec path = {0};
    for (int32_t index = unifier->proof; index != NONE; index = unifier->moves.at[index].from)
        VEC_PUSH(unifier->scratch, path, index);
    const ItemId open = last.shifted ? nursery_shortest_item(nursery, unifier->graph, VEC_LAST(joined)) : 1;
    for (int32_t side = 0; side < 2; side++) {
        Sapling sapling = sapling_of_stack(nursery, unifier->graph, &unified.stack);
        for (int32_t i = path.count - 1; i >= 0; i--) {
            const Move *move = &unifier->moves.at[path.at[i]];
            if (move->kind == MOVE_SHIFT)
                sapling_add_leaf(&sapling, move->what);
            else if (move->kind == MOVE_REDUCE_BOTH || move->kind == (side ? MOVE_REDUCE_SECOND : MOVE_REDUCE_FIRST))
                tree_add_node(nursery->arena, &sapling.tree, nursery->grammar, move->what);
        }
        sapling_close_all(&sapling, unifier->graph, &joined, open, &(IntVec){0});
        unified.examples[side] =
            example_of(nursery, unifier->rivals->actions[side], sapling.tree, unified.stack.count - 1);
    }
    examples_narrow(nursery, &unified.examples[0], &unified.examples[1], unified.stack.count - 1);
    return unified;
}
