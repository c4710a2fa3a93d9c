/* Left factoring: alternatives that start alike share one rule for their common start. */
#include "transform/bench.h"

typedef struct {
    SymbolId symbol, origin; /* new nonterminals are named after the user's own */
} Pending;

typedef struct {
    Bench *bench;
    VEC(Pending) pending;
} Factorer;

static int32_t common_length(const Sides *sides, const Digraph *groups, int32_t group) {
    const Side *first = &sides->at[groups->targets[groups->starts[group]]];
    int32_t length = first->count;
    DIGRAPH_EACH (index, *groups, group) {
        const Side *other = &sides->at[*index];
        int32_t shared = 0;
        while (shared < int_min(length, other->count) && other->at[shared] == first->at[shared])
            shared++;
        length = shared;
    }
    return length;
}

static void factor(Factorer *factorer, Pending pending) {
    Bench *bench = factorer->bench;
    const Sides sides = bench_take(bench, pending.symbol);
    Interner firsts = intern_new(bench->arena);
    EdgeVec edges = {0};
    for (int32_t i = 0; i < sides.count; i++)
        VEC_PUSH(bench->arena, edges, (Edge){intern_add_ints(&firsts, sides.at[i].at, sides.at[i].count > 0), i});
    const Digraph groups = digraph_new(bench->arena, firsts.count, &edges);
    for (int32_t group = 0; group < firsts.count; group++) {
        const Side first = sides.at[groups.targets[groups.starts[group]]];
        if (digraph_degree(&groups, group) == 1) {
            bench_add(bench, pending.symbol, first);
            continue;
        }
        const int32_t length = common_length(&sides, &groups, group);
        const SymbolId rest = bench_derive(bench, pending.origin, NAME_PRIMED);
        bench_add(bench, pending.symbol, side_join(bench, side_slice(first, 0, length), side_of_symbol(bench, rest)));
        DIGRAPH_EACH (index, groups, group)
            bench_add(bench, rest, side_slice(sides.at[*index], length, sides.at[*index].count));
        VEC_PUSH(bench->arena, factorer->pending, (Pending){rest, pending.origin});
        transformer_note(bench->transformer,
                         "%d alternatives of %s start with %s; %s derives what follows their common start",
                         digraph_degree(&groups, group), bench_quote(bench, pending.symbol),
                         bench_quote(bench, first.at[0]), bench_quote(bench, rest));
    }
}

void left_factor(Transformer *transformer) {
    Factorer factorer = {.bench = bench_new(transformer)};
    Bench *bench = factorer.bench;
    int32_t rules = 1;
    bench_copy_rules(bench);
    for (SymbolId symbol = bench->first; symbol != NONE; symbol = bench_at(bench, symbol)->next) {
        VEC_PUSH(bench->arena, factorer.pending, (Pending){symbol, symbol});
        rules += bench_at(bench, symbol)->sides.count;
    }
    if (rules < bench->grammar->rule_count)
        transformer_note(transformer, "dropped the rules that repeat others");
    for (int32_t i = 0; i < factorer.pending.count; i++)
        factor(&factorer, factorer.pending.at[i]);
    if (transformer->result.notes.count)
        bench_finish(bench);
    else
        arena_release(bench->arena);
}
