/* Parse trees, flat and in post-order, so that no depth is too great. */
#pragma once

#include "grammar/grammar.h"

typedef struct {
    SymbolId symbol;
    RuleId rule;   /* NONE for a leaf */
    int32_t token; /* a leaf's place in the input; NONE if it has none */
    int32_t size;  /* of its subtree, itself included */
} Node;

/* The root is the last node. */
typedef VEC(Node) Tree;

static inline void tree_add_leaf(Arena *arena, Tree *tree, SymbolId symbol, int32_t token) {
    VEC_PUSH(arena, *tree, (Node){symbol, NONE, token, 1});
}

/* The newest subtrees become its children. */
static inline void tree_add_node(Arena *arena, Tree *tree, const Grammar *grammar, RuleId rule) {
    int32_t before = tree->count - 1;
    for (int32_t i = 0; i < grammar->rules[rule].length; i++)
        before -= tree->at[before].size;
    VEC_PUSH(arena, *tree, (Node){grammar->rules[rule].lhs, rule, NONE, tree->count - before});
}

/* Appends the node's children, the last one first. */
void tree_push_children(Arena *arena, const Tree *tree, int32_t node, IntVec *stack);

/* Visits each node before its children, and an inner node again after them. */
typedef struct {
    Arena *arena;
    const Tree *tree;
    IntVec stack;
    int32_t node;
    bool leaving;
} TreeWalk;

TreeWalk tree_walk_new(Arena *arena, const Tree *tree);

/* False once the walk is over. */
bool tree_walk_next(TreeWalk *walk);
