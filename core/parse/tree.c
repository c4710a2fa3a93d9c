/* Walks over flat trees. */
#include "parse/tree.h"

void tree_push_children(Arena *arena, const Tree *tree, int32_t node, IntVec *stack) {
    for (int32_t child = node - 1; child > node - tree->at[node].size; child -= tree->at[child].size)
        VEC_PUSH(arena, *stack, child);
}

TreeWalk tree_walk_new(Arena *arena, const Tree *tree) {
    TreeWalk walk = {.arena = arena, .tree = tree};
    if (tree->count)
        VEC_PUSH(arena, walk.stack, tree->count - 1);
    return walk;
}

bool tree_walk_next(TreeWalk *walk) {
    if (!walk->stack.count)
        return false;
    job_charge(arena_job(walk->arena), 4);
    const int32_t top = VEC_POP(walk->stack);
    walk->leaving = top < 0;
    walk->node = top < 0 ? ~top : top;
    if (!walk->leaving && walk->tree->at[top].rule != NONE) {
        VEC_PUSH(walk->arena, walk->stack, ~top);
        tree_push_children(walk->arena, walk->tree, top, &walk->stack);
    }
    return true;
}
