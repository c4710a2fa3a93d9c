/* Useless rules, empty rules and unit rules, as Hopcroft and Ullman remove them. */
#include "grammar/sets.h"
#include "transform/bench.h"

/* A rule with more symbols that can vanish is cut in two first, since each of them doubles it. */
enum { MOST_OPTIONAL = 6 };

static bool is_productive(const Grammar *grammar, RuleId rule) {
    for (int32_t i = 0; i < grammar->rules[rule].length; i++)
        if (!grammar->productive[grammar_rhs(grammar, rule)[i]])
            return false;
    return true;
}

static const bool *find_wanted(Arena *scratch, const Grammar *grammar, const Grammar *before) {
    const bool *mentioned = before ? grammar_mentioned(scratch, before) : NULL;
    EdgeVec edges = {0};
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        const SymbolId lhs = grammar->rules[rule].lhs;
        const SymbolId earlier = before ? grammar_find(before, grammar->symbols[lhs].name) : NONE;
        if (earlier != NONE && !mentioned[earlier])
            VEC_PUSH(scratch, edges, (Edge){grammar->accept, lhs});
        for (int32_t i = 0, length = is_productive(grammar, rule) ? grammar->rules[rule].length : 0; i < length; i++)
            VEC_PUSH(scratch, edges, (Edge){lhs, grammar_rhs(grammar, rule)[i]});
    }
    const Digraph graph = digraph_new(scratch, grammar->symbol_count, &edges);
    return digraph_reachable(scratch, &graph, grammar->accept);
}

void remove_useless(Transformer *transformer, const Grammar *before) {
    Bench *bench = bench_new(transformer);
    const Grammar *grammar = bench->grammar;
    const bool *wanted = find_wanted(bench->arena, grammar, before);
    bool changed = false;
    bench->keeps_precedence = true;
    for (SymbolId symbol = grammar->accept + 1; symbol < grammar->symbol_count; symbol++) {
        if (!wanted[symbol] || !grammar->productive[symbol]) {
            transformer_note(transformer, "removed %s, which %s", bench_quote(bench, symbol),
                             grammar->productive[symbol] ? "cannot be reached" : "derives no sentence");
            changed = true;
            continue;
        }
        DIGRAPH_EACH (rule, grammar->all_rules, symbol)
            if (is_productive(grammar, *rule))
                VEC_PUSH(bench->arena, bench_at(bench, symbol)->sides, side_of_rule(grammar, *rule));
    }
    if (changed)
        bench_finish(bench);
    else
        arena_release(bench->arena);
}

bool start_is_used(const Grammar *grammar) {
    for (ItemId item = grammar->rules[1].first; item < grammar->item_count; item++)
        if (grammar->items[item] == grammar->start)
            return true;
    return false;
}

void add_new_start(Bench *bench) {
    const Str old = bench_at(bench, bench->start)->name;
    const int size = (int)strcspn(old.at, "'");
    const SymbolId start =
        bench_named(bench, str_format(bench->arena, "%.*s0", size ? size : 1, size ? old.at : "S"), NONE);
    bench_add(bench, start, side_of_symbol(bench, bench->start));
    transformer_note(bench->transformer, "added the start symbol %s, which no rule uses", bench_quote(bench, start));
    bench->start = start;
}

/* Adds the side with each choice of its `optional` symbols left out, but never nothing, nor the left side alone. */
static void add_variants(Bench *bench, SymbolId lhs, Side side, const int32_t *optional, int32_t count) {
    for (uint32_t dropped = 0; dropped < 1U << count; dropped++) {
        SymbolId *kept = ARENA_NEW(bench->arena, SymbolId, side.count);
        int32_t length = 0;
        for (int32_t i = 0, next = 0; i < side.count; i++) {
            const bool is_optional = next < count && optional[next] == i;
            if (!is_optional || !(dropped >> (count - 1 - next) & 1))
                kept[length++] = side.at[i];
            next += is_optional;
        }
        if (length > 1 || (length == 1 && kept[0] != lhs))
            bench_add(bench, lhs, (Side){kept, length, NONE});
    }
}

static void add_without_epsilon(Bench *bench, const bool *rest_nullable, RuleId rule) {
    const Grammar *grammar = bench->grammar;
    const SymbolId owner = grammar->rules[rule].lhs;
    Side side = side_of_rule(grammar, rule);
    for (SymbolId lhs = owner;;) {
        int32_t optional[MOST_OPTIONAL + 1], count = 0, cut = 0;
        for (; cut < side.count && !(count == MOST_OPTIONAL && grammar->nullable[side.at[cut]]); cut++)
            if (grammar->nullable[side.at[cut]])
                optional[count++] = cut;
        if (cut == side.count) {
            add_variants(bench, lhs, side, optional, count);
            return;
        }
        const SymbolId rest = bench_derive(bench, owner, NAME_NUMBERED);
        if (rest_nullable[side.at + cut - grammar->items])
            optional[count++] = cut;
        add_variants(bench, lhs, side_join(bench, side_slice(side, 0, cut), side_of_symbol(bench, rest)), optional,
                     count);
        side = side_slice(side, cut, side.count);
        lhs = rest;
    }
}

void remove_epsilon(Transformer *transformer) {
    const Grammar *grammar = transformer->result.grammar;
    const bool used = start_is_used(grammar);
    bool needed = false;
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        needed |= grammar->rules[rule].length == 0 && (used || grammar->rules[rule].lhs != grammar->start);
    if (!needed)
        return;
    Bench *bench = bench_new(transformer);
    const bool *rest_nullable = grammar_rest_nullable(bench->arena, grammar);
    for (SymbolId symbol = grammar->accept + 1; symbol < grammar->symbol_count; symbol++)
        if (grammar->nullable[symbol] && (used || symbol != grammar->start))
            transformer_note(transformer, "%s no longer derives ε; each rule that uses it also has a form without it",
                             bench_quote(bench, symbol));
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        add_without_epsilon(bench, rest_nullable, rule);
    if (grammar->nullable[grammar->start] && used)
        add_new_start(bench);
    if (grammar->nullable[grammar->start]) {
        bench_add(bench, bench->start, side_empty());
        transformer_note(transformer, "ε is a sentence, so the start symbol %s has the one empty rule",
                         bench_quote(bench, bench->start));
    }
    bench_finish(bench);
    remove_useless(transformer, grammar);
}

static bool is_unit(const Grammar *grammar, RuleId rule) {
    return grammar->rules[rule].length == 1 && !grammar_is_terminal(grammar, grammar_rhs(grammar, rule)[0]);
}

/* Depth first, so that the new rules stand where the unit rule stood. `seen` is by symbol. */
static void add_without_units(Bench *bench, SymbolId lhs, SymbolId *seen, IntVec *stack) {
    const Grammar *grammar = bench->grammar;
    for (SymbolId entered = lhs; entered != NONE || stack->count;) {
        if (entered != NONE) {
            seen[entered] = lhs;
            for (int32_t i = grammar->all_rules.starts[entered + 1] - 1; i >= grammar->all_rules.starts[entered]; i--)
                VEC_PUSH(bench->arena, *stack, grammar->all_rules.targets[i]);
            entered = NONE;
            continue;
        }
        const RuleId rule = VEC_POP(*stack);
        job_charge(bench->transformer->job, 4);
        if (!is_unit(grammar, rule))
            bench_add(bench, lhs, side_of_rule(grammar, rule));
        else if (seen[grammar_rhs(grammar, rule)[0]] != lhs)
            entered = grammar_rhs(grammar, rule)[0];
    }
}

void remove_units(Transformer *transformer) {
    const Grammar *grammar = transformer->result.grammar;
    bool needed = false;
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        if (is_unit(grammar, rule))
            transformer_note(transformer, "replaced %s by what it leads to",
                             grammar_quote_rule(transformer->job, grammar, rule));
        needed |= is_unit(grammar, rule);
    }
    if (!needed)
        return;
    Bench *bench = bench_new(transformer);
    SymbolId *seen = ints_filled(bench->arena, grammar->symbol_count, NONE);
    IntVec stack = {0};
    for (SymbolId symbol = grammar->accept + 1; symbol < grammar->symbol_count; symbol++)
        add_without_units(bench, symbol, seen, &stack);
    bench_finish(bench);
    remove_useless(transformer, grammar);
}
