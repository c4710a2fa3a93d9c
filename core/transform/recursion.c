/* Removes left recursion by Paull's substitutions, as the textbooks do, within each group of nonterminals that start
 * one another. A group on which that explodes gets the left-corner transform (Rosenkrantz and Lewis, 1970; Moore,
 * 2000). */
#include "grammar/sets.h"
#include "transform/bench.h"

enum { PAULL_ALLOWANCE = 20000, PAULL_GROWTH = 10 };

typedef struct {
    Bench *bench;
    const int32_t *components; /* by symbol of the grammar */
    int32_t *ranks;            /* by symbol of the grammar: its place in its group */
    const SymbolId *group;
    int32_t size;
} Remover;

static bool has_cycle(Job *job, const Grammar *grammar, Digraph (*relation)(Arena *, const Grammar *, RuleScope)) {
    Arena *scratch = arena_new(job);
    const Digraph graph = relation(scratch, grammar, RULES_ALL);
    const bool found = memchr(digraph_cyclic(scratch, &graph), true, (size_t)grammar->symbol_count);
    arena_release(scratch);
    return found;
}

/* The place in the group of the side's first symbol, or NONE. */
static int32_t first_rank(const Remover *remover, Side side) {
    const bool inside = side.count && side.at[0] < remover->bench->grammar->symbol_count &&
                        remover->components[side.at[0]] == remover->components[remover->group[0]];
    return inside ? remover->ranks[side.at[0]] : NONE;
}

/* Replaces each earlier member that starts a rule of this one by its alternatives. */
static void substitute(const Remover *remover, int32_t rank) {
    Bench *bench = remover->bench;
    const SymbolId lhs = remover->group[rank];
    for (int32_t earlier = 0; earlier < rank; earlier++) {
        bool starts = false;
        job_charge(bench->transformer->job, 1 + bench_at(bench, lhs)->sides.count);
        for (int32_t i = 0; i < bench_at(bench, lhs)->sides.count; i++)
            starts |= first_rank(remover, bench_at(bench, lhs)->sides.at[i]) == earlier;
        if (!starts)
            continue;
        const Sides sides = bench_take(bench, lhs), others = bench_at(bench, remover->group[earlier])->sides;
        for (int32_t i = 0; i < sides.count; i++) {
            const Side side = sides.at[i];
            if (first_rank(remover, side) != earlier)
                bench_add(bench, lhs, side);
            for (int32_t k = 0; first_rank(remover, side) == earlier && k < others.count; k++)
                bench_add(bench, lhs, side_join(bench, others.at[k], side_slice(side, 1, side.count)));
        }
        transformer_note(bench->transformer, "put the alternatives of %s in its place where it starts a rule of %s",
                         bench_quote(bench, remover->group[earlier]), bench_quote(bench, lhs));
    }
}

static void remove_direct(const Remover *remover, SymbolId lhs) {
    Bench *bench = remover->bench;
    const Sides sides = bench_take(bench, lhs);
    SymbolId rest = NONE;
    for (int32_t i = 0; i < sides.count && rest == NONE; i++)
        if (sides.at[i].count > 1 && sides.at[i].at[0] == lhs)
            rest = bench_derive(bench, lhs, NAME_PRIMED);
    const Side tail = rest == NONE ? side_empty() : side_of_symbol(bench, rest);
    for (int32_t i = 0; i < sides.count; i++) {
        const Side side = sides.at[i];
        if (!side.count || side.at[0] != lhs)
            bench_add(bench, lhs, side_join(bench, side, tail));
        else if (side.count > 1)
            bench_add(bench, rest, side_join(bench, side_slice(side, 1, side.count), tail));
        else
            transformer_note(bench->transformer, "dropped the rule by which %s derives itself",
                             bench_quote(bench, lhs));
    }
    if (rest == NONE)
        return;
    bench_add(bench, rest, side_empty());
    transformer_note(bench->transformer, "%s no longer starts with itself; %s derives what its recursive rules added",
                     bench_quote(bench, lhs), bench_quote(bench, rest));
}

/* Whether the substitutions would multiply the group's rules too much. Counts, by member, the rules that would start
 * with each member and with anything else. */
static bool paull_explodes(const Remover *remover) {
    Bench *bench = remover->bench;
    const int32_t size = remover->size, width = size + 1;
    double before = 0, after = 0;
    if (size == 1 || (int64_t)size * size > (int64_t)PAULL_ALLOWANCE * PAULL_GROWTH * 10)
        return false;
    double *counts = ARENA_NEW(bench->arena, double, size *width);
    for (int32_t rank = 0; rank < size; rank++) {
        const Sides *sides = &bench_at(bench, remover->group[rank])->sides;
        double *own = counts + (size_t)rank * (size_t)width + 1;
        for (int32_t i = 0; i < sides->count; i++)
            own[first_rank(remover, sides->at[i])]++;
        before += sides->count;
        for (int32_t earlier = 0; earlier < rank; earlier++) {
            const double *other = counts + (size_t)earlier * (size_t)width + 1;
            job_charge(bench->transformer->job, own[earlier] > 0 ? size : 1);
            for (int32_t first = NONE; own[earlier] > 0 && first < size; first++)
                own[first] += first == NONE || first > earlier ? own[earlier] * other[first] : 0;
        }
        for (int32_t first = NONE; first < size; first++)
            after += first == NONE || first >= rank ? own[first] : 0;
    }
    return !(after <= PAULL_ALLOWANCE / 10.0 + PAULL_GROWTH * before);
}

/* For a goal A and each member X, a new nonterminal derives what completes A once an X was seen at its start. */
static void use_left_corners(const Remover *remover) {
    Bench *bench = remover->bench;
    Sides *sides = ARENA_NEW(bench->arena, Sides, remover->size);
    SymbolId *rests = ARENA_NEW(bench->arena, SymbolId, remover->size);
    for (int32_t rank = 0; rank < remover->size; rank++)
        sides[rank] = bench_take(bench, remover->group[rank]);
    for (int32_t goal = 0; goal < remover->size; goal++) {
        for (int32_t rank = 0; rank < remover->size; rank++)
            rests[rank] = bench_derive(bench, remover->group[goal], NAME_NUMBERED);
        for (int32_t rank = 0; rank < remover->size; rank++) {
            for (int32_t i = 0; i < sides[rank].count; i++) {
                const Side side = sides[rank].at[i];
                const int32_t first = first_rank(remover, side);
                bench_add(
                    bench, first == NONE ? remover->group[goal] : rests[first],
                    side_join(bench, side_slice(side, first != NONE, side.count), side_of_symbol(bench, rests[rank])));
            }
        }
        bench_add(bench, rests[goal], side_empty());
    }
    transformer_note(bench->transformer,
                     "rewrote %s and the %d nonterminals on its cycles by their left corners, since "
                     "substituting them into each other gives too many rules",
                     bench_quote(bench, remover->group[0]), remover->size - 1);
}

static void remove_in_groups(Transformer *transformer) {
    const Grammar *before = transformer->result.grammar;
    Bench *bench = bench_new(transformer);
    const Digraph corners = grammar_left_corners(bench->arena, before, RULES_ALL);
    const bool *cyclic = digraph_cyclic(bench->arena, &corners);
    Remover remover = {.bench = bench,
                       .components = digraph_components(bench->arena, &corners).of_node,
                       .ranks = ARENA_NEW(bench->arena, int32_t, before->symbol_count)};
    EdgeVec edges = {0};
    bench_copy_rules(bench);
    for (SymbolId symbol = bench->first; symbol != NONE; symbol = bench_at(bench, symbol)->next)
        if (cyclic[symbol])
            VEC_PUSH(bench->arena, edges, (Edge){remover.components[symbol], symbol});
    const Digraph groups = digraph_new(bench->arena, before->symbol_count, &edges);
    for (int32_t i = 0; i < edges.count; i++) {
        remover.group = groups.targets + groups.starts[edges.at[i].from];
        remover.size = digraph_degree(&groups, edges.at[i].from);
        if (remover.group[0] != edges.at[i].to)
            continue;
        for (int32_t rank = 0; rank < remover.size; rank++)
            remover.ranks[remover.group[rank]] = rank;
        if (paull_explodes(&remover)) {
            use_left_corners(&remover);
            continue;
        }
        for (int32_t rank = 0; rank < remover.size; rank++) {
            substitute(&remover, rank);
            remove_direct(&remover, remover.group[rank]);
        }
    }
    bench_finish(bench);
    remove_useless(transformer, before);
}

/* The method is sure to work only without empty rules and cycles, but mostly does with them, and changes far less. */
void remove_left_recursion(Transformer *transformer) {
    const Transformed before = transformer->result;
    if (!has_cycle(transformer->job, before.grammar, grammar_left_corners))
        return;
    remove_in_groups(transformer);
    if (!has_cycle(transformer->job, transformer->result.grammar, grammar_left_corners))
        return;
    transformer->result = before;
    transformer_note(transformer, "the recursion runs through empty rules or a cycle, so those go first");
    remove_epsilon(transformer);
    if (has_cycle(transformer->job, transformer->result.grammar, grammar_unit_steps))
        remove_units(transformer);
    remove_in_groups(transformer);
}
