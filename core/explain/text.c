/* An example on one line. */
#include "explain/explain.h"

int32_t *tree_count_leaves(Arena *arena, const Tree *tree) {
    int32_t *before = ARENA_NEW(arena, int32_t, tree->count + 1), *leaves = ARENA_NEW(arena, int32_t, tree->count);
    for (int32_t i = 0; i < tree->count; i++) {
        before[i + 1] = before[i] + (tree->at[i].rule == NONE);
        leaves[i] = before[i + 1] - before[i + 1 - tree->at[i].size];
    }
    return leaves;
}

void example_add_text(Buffer *out, const Grammar *grammar, const Example *example) {
    for (int32_t i = 0; i <= example->symbols.count; i++) {
        if (i == example->at)
            buffer_add_string(out, i ? " •" : "•");
        if (i == example->symbols.count)
            break;
        buffer_add_repeated(out, ' ', i || !example->at);
        buffer_add_visible(out, grammar->symbols[example->symbols.at[i]].name);
    }
}

static void add_phrases(Buffer *out, const Grammar *grammar, const Example *example) {
    const Tree *tree = &example->tree;
    const int32_t *leaves = tree_count_leaves(out->arena, tree);
    int32_t *widths = ARENA_NEW(out->arena, int32_t, tree->count), depth = 0; /* of the nodes that the walk is in */
    bool spaced = false;
    for (TreeWalk walk = tree_walk_new(out->arena, tree); tree_walk_next(&walk);) {
        const Node *node = &tree->at[walk.node];
        depth -= walk.leaving;
        const bool marked = leaves[walk.node] > 1 && depth && leaves[walk.node] < widths[depth - 1];
        if (!walk.leaving && (marked || node->rule == NONE)) {
            buffer_add_repeated(out, ' ', spaced);
            buffer_add_visible(out, marked ? STR("⟦") : grammar->symbols[node->symbol].name);
            spaced = !marked;
        }
        if (walk.leaving && marked)
            buffer_add_string(out, "⟧");
        if (!walk.leaving && node->rule != NONE)
            widths[depth++] = leaves[walk.node];
    }
}

static void add_named_phrases(Buffer *out, const Grammar *grammar, const Example *example) {
    bool spaced = false;
    for (TreeWalk walk = tree_walk_new(out->arena, &example->tree); tree_walk_next(&walk);) {
        const Node *node = &example->tree.at[walk.node];
        if (walk.leaving) {
            buffer_add_string(out, node->size == 1 ? "ε⟧" : "⟧");
        } else {
            buffer_add_repeated(out, ' ', spaced);
            buffer_add_visible(out, grammar->symbols[node->symbol].name);
            buffer_add_string(out, node->rule == NONE ? "" : "⟦");
        }
        spaced = walk.leaving || node->rule == NONE;
    }
}

void explanation_add_reading(Buffer *out, const Grammar *grammar, const Explanation *explanation, int32_t side) {
    Buffer plain[] = {buffer_new(out->arena), buffer_new(out->arena)};
    for (int32_t i = 0; i < 2; i++)
        add_phrases(&plain[i], grammar, &explanation->examples.at[explanation->twins[i]]);
    if (str_equal(buffer_text(&plain[0]), buffer_text(&plain[1])))
        add_named_phrases(out, grammar, &explanation->examples.at[explanation->twins[side]]);
    else
        buffer_add(out, buffer_text(&plain[side]));
}
