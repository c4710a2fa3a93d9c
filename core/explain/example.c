/* Builds examples. */
#include "explain/example.h"

enum { LONGEST_SENTENCE = 2000 };

/* Breadth first from the empty rules, so that the trees are flat. */
static RuleId *find_empty_rules(Arena *arena, const Shortest *shortest) {
    const Grammar *grammar = shortest->grammar;
    RuleId *rules = ints_filled(arena, grammar->symbol_count, NONE);
    int32_t *vanishing = ARENA_NEW(arena, int32_t, grammar->rule_count);
    IntVec ready = {0};
    job_charge(arena_job(arena), grammar->item_count);
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        if (!grammar->rules[rule].length)
            VEC_PUSH(arena, ready, rule);
    for (int32_t i = 0; i < ready.count; i++) {
        const SymbolId lhs = grammar->rules[ready.at[i]].lhs;
        if (rules[lhs] != NONE)
            continue;
        rules[lhs] = ready.at[i];
        DIGRAPH_EACH (item, shortest->uses, lhs) {
            const RuleId rule = grammar->item_rules[*item];
            if (rule && ++vanishing[rule] == grammar->rules[rule].length)
                VEC_PUSH(arena, ready, rule);
        }
    }
    return rules;
}

Nursery *nursery_new(Arena *arena, const Grammar *grammar) {
    Nursery *nursery = ARENA_NEW(arena, Nursery, 1);
    *nursery =
        (Nursery){.job = arena_job(arena),
                  .arena = arena,
                  .grammar = grammar,
                  .sets = grammar_sets(arena, grammar, setpool_new(arena, grammar->terminal_count), RULES_USEFUL),
                  .shortest = shortest_typed(arena, grammar),
                  .leads = ARENA_NEW(arena, ItemId *, grammar->terminal_count)};
    nursery->empty_rules = find_empty_rules(arena, &nursery->shortest);
    return nursery;
}

ItemId nursery_shortest_item(const Nursery *nursery, const StateGraph *graph, StateId state) {
    int32_t count;
    const ItemId *kernel = graph_kernel(graph, state, &count), *best = kernel;
    for (int32_t i = 1; i < count; i++)
        best = nursery->shortest.rest_length[kernel[i]] < nursery->shortest.rest_length[*best] ? kernel + i : best;
    return *best;
}

static bool can_come_first(const Nursery *nursery, ItemId item) {
    for (int32_t dot = grammar_dot(nursery->grammar, item); dot > 0; dot--) {
        job_charge(nursery->job, 1);
        if (!nursery->grammar->nullable[nursery->grammar->items[item - dot]])
            return false;
    }
    return true;
}

static const ItemId *leads_to(Nursery *nursery, SymbolId token) {
    if (nursery->leads[token])
        return nursery->leads[token];
    const Grammar *grammar = nursery->grammar;
    ItemId *leads = ints_filled(nursery->arena, grammar->symbol_count, NONE);
    IntVec queue = {0};
    VEC_PUSH(nursery->arena, queue, token);
    for (int32_t i = 0; i < queue.count; i++) {
        const SymbolId symbol = queue.at[i];
        DIGRAPH_EACH (item, nursery->shortest.uses, symbol) {
            const SymbolId lhs = grammar_item_lhs(grammar, *item);
            job_charge(nursery->job, 2);
            if (leads[lhs] == NONE && can_come_first(nursery, *item)) {
                leads[lhs] = *item;
                VEC_PUSH(nursery->arena, queue, lhs);
            }
        }
    }
    return nursery->leads[token] = leads;
}

void sapling_add_leaf(Sapling *sapling, SymbolId symbol) {
    job_charge(sapling->nursery->job, 2);
    tree_add_leaf(sapling->nursery->arena, &sapling->tree, symbol, NONE);
    sapling->needed = NONE;
}

Sapling sapling_of_stack(Nursery *nursery, const StateGraph *graph, const IntVec *stack) {
    Sapling sapling = {.nursery = nursery, .needed = NONE};
    for (int32_t i = 1; i < stack->count; i++)
        sapling_add_leaf(&sapling, graph_symbol(graph, stack->at[i]));
    return sapling;
}

/* An open rule. Its symbols before the item `lead` must vanish. */
typedef struct {
    ItemId item, lead;
} Opening;

void sapling_close(Sapling *sapling, ItemId item) {
    Nursery *nursery = sapling->nursery;
    const Grammar *grammar = nursery->grammar;
    VEC(Opening) open = {0};
    if (grammar->item_rules[item] != 0)
        VEC_PUSH(nursery->arena, open, (Opening){item, item});
    while (open.count) {
        const Opening top = VEC_LAST(open);
        const SymbolId symbol = grammar->items[VEC_LAST(open).item++], needed = sapling->needed;
        job_charge(nursery->job, 4);
        if (symbol < 0) {
            tree_add_node(nursery->arena, &sapling->tree, grammar, grammar->item_rules[top.item]);
            open.count--;
        } else if (needed == NONE || grammar_is_terminal(grammar, symbol)) {
            sapling_add_leaf(sapling, symbol);
        } else if (top.item >= top.lead && leads_to(nursery, needed)[symbol] != NONE) {
            const ItemId lead = leads_to(nursery, needed)[symbol];
            VEC_PUSH(nursery->arena, open, (Opening){lead - grammar_dot(grammar, lead), lead});
        } else {
            VEC_PUSH(nursery->arena, open, (Opening){grammar->rules[nursery->empty_rules[symbol]].first, INT32_MAX});
        }
    }
}

/* A way up from a nonterminal that has just been built on `state`. */
typedef struct {
    ItemId item; /* with the dot after the nonterminal below */
    int32_t below, cost;
} Rung;

/* Appends the items that lead from the nonterminal to one that began before the state, the last of them first. */
static void climb(const Nursery *nursery, const StateGraph *graph, StateId state, SymbolId symbol, IntVec *items) {
    const Grammar *grammar = graph->grammar;
    Arena *scratch = arena_new(graph->job);
    Interner seen = intern_new(scratch);
    VEC(Rung) rungs = {0};
    int32_t best = NONE;
    VEC_PUSH(scratch, rungs, (Rung){NONE, NONE, 0});
    for (int32_t i = 0, count; i < rungs.count; i++) {
        const Rung rung = rungs.at[i];
        if (i && (rung.item == 1 || grammar_dot(grammar, rung.item) > 1)) {
            best = best == NONE || rung.cost < rungs.at[best].cost ? i : best;
            continue;
        }
        symbol = i ? grammar_item_lhs(grammar, rung.item) : symbol;
        const int32_t known = seen.count;
        if ((best != NONE && rung.cost >= rungs.at[best].cost) || intern_add_ints(&seen, &symbol, 1) < known)
            continue;
        const ItemId *kernel = graph_kernel(graph, graph_next(graph, state, symbol), &count);
        job_charge(graph->job, 4 * (int64_t)count);
        for (int32_t k = 0; k < count; k++)
            VEC_PUSH(scratch, rungs,
                     (Rung){kernel[k], i, length_sum(rung.cost, nursery->shortest.rest_length[kernel[k]])});
    }
    for (; best > 0; best = rungs.at[best].below)
        VEC_PUSH(nursery->arena, *items, rungs.at[best].item);
    arena_release(scratch);
}

void sapling_close_all(Sapling *sapling, const StateGraph *graph, const IntVec *stack, ItemId item,
                       const IntVec *spine) {
    const Grammar *grammar = graph->grammar;
    IntVec further = {0};
    for (int32_t top = stack->count - 1, next = 0; grammar->item_rules[item] != 0; top++) {
        sapling_close(sapling, item);
        top -= grammar_dot(grammar, item);
        if (next == spine->count && !further.count)
            climb(sapling->nursery, graph, stack->at[top], grammar_item_lhs(grammar, item), &further);
        item = next < spine->count ? spine->at[next++] : further.count ? VEC_POP(further) : 1;
    }
}

static IntVec leaves_of(Nursery *nursery, const Tree *tree) {
    IntVec leaves = {0};
    job_charge(nursery->job, tree->count);
    for (int32_t i = 0; i < tree->count; i++)
        if (tree->at[i].rule == NONE)
            VEC_PUSH(nursery->arena, leaves, tree->at[i].symbol);
    return leaves;
}

Example example_of(Nursery *nursery, Action action, Tree tree, int32_t at) {
    Example example = {
        .action = action, .tree = tree, .symbols = leaves_of(nursery, &tree), .at = at, .sentence_at = NONE};
    int32_t length = 0;
    for (int32_t i = 0; i < example.symbols.count; i++)
        length = length_sum(length, nursery->shortest.length[example.symbols.at[i]]);
    if (length > LONGEST_SENTENCE)
        return example;
    shortest_add(nursery->arena, &nursery->shortest, example.symbols.at, at, &example.sentence);
    example.sentence_at = example.sentence.count;
    if (at < example.symbols.count)
        shortest_add(nursery->arena, &nursery->shortest, example.symbols.at + at, example.symbols.count - at,
                     &example.sentence);
    return example;
}

/* The child of `node` that holds the index `fork`, or NONE. */
static int32_t child_around(const Tree *tree, int32_t node, int32_t fork) {
    int32_t child = node - 1;
    while (fork < node && child - tree->at[child].size >= fork)
        child -= tree->at[child].size;
    return fork < node ? child : NONE;
}

static void cut_to(Nursery *nursery, Example *example, int32_t root) {
    const int32_t size = example->tree.at[root].size, first = root + 1 - size;
    for (int32_t i = 0; i < first; i++)
        example->at -= example->tree.at[i].rule == NONE;
    example->tree = (Tree){example->tree.at + first, size, size};
    example->symbols = leaves_of(nursery, &example->tree);
}

void examples_narrow(Nursery *nursery, Example *first, Example *second, int32_t fork) {
    const Node *a = first->tree.at, *b = second->tree.at;
    int32_t root_a = first->tree.count - 1, root_b = second->tree.count - 1;
    for (;;) {
        const int32_t child_a = child_around(&first->tree, root_a, fork),
                      child_b = child_around(&second->tree, root_b, fork);
        job_charge(nursery->job, a[root_a].size);
        /* What stands before the fork is equal, so the rest decides. */
        if (child_a == NONE || child_b == NONE || a[root_a].rule != b[root_b].rule ||
            root_a - child_a != root_b - child_b || child_a - a[child_a].size != child_b - b[child_b].size ||
            a[child_a].symbol != b[child_b].symbol ||
            memcmp(a + child_a + 1, b + child_b + 1, (size_t)(root_a - child_a - 1) * sizeof *a) != 0)
            break;
        root_a = child_a;
        root_b = child_b;
    }
    cut_to(nursery, first, root_a);
    cut_to(nursery, second, root_b);
}
