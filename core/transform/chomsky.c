/* Chomsky normal form. Long rules are cut before empty ones go, which keeps the result quadratic (Lange and Leiß,
 * 2009). */
#include "transform/bench.h"

typedef struct {
    Bench *bench;
    SymbolId *stand_ins; /* by terminal: the nonterminal that derives it alone, or NONE */
    int32_t signs;       /* how many of them have no name to borrow */
    SymbolId last;       /* where the next of them is written */
    Interner pairs;      /* of symbols; a pair's number is its index in `pair_symbols` */
    IntVec pair_symbols;
} Cutter;

static bool is_word(Str name) {
    for (size_t i = 0; i < name.size; i++)
        if (!ascii_is_word(name.at[i]))
            return false;
    return true;
}

static SymbolId as_nonterminal(Cutter *cutter, SymbolId symbol) {
    Bench *bench = cutter->bench;
    if (!grammar_is_terminal(bench->grammar, symbol))
        return symbol;
    if (cutter->stand_ins[symbol] == NONE) {
        const Str name = bench_at(bench, symbol)->name;
        const Str own = is_word(name) ? str_format(bench->arena, "T_%s", name.at)
                                      : str_format(bench->arena, "T%d", ++cutter->signs);
        cutter->last = cutter->stand_ins[symbol] = bench_named(bench, own, bench_at(bench, cutter->last)->last);
        bench_add(bench, cutter->last, side_of_symbol(bench, symbol));
        transformer_note(bench->transformer, "%s stands for the terminal %s", bench_quote(bench, cutter->last),
                         bench_quote(bench, symbol));
    }
    return cutter->stand_ins[symbol];
}

static Side pair_of(Bench *bench, SymbolId first, SymbolId second) {
    return side_join(bench, side_of_symbol(bench, first), side_of_symbol(bench, second));
}

/* Rules that end alike share the nonterminals for their ends. */
static void add_cut(Cutter *cutter, SymbolId lhs, Side side) {
    Bench *bench = cutter->bench;
    for (int32_t i = 0; i < side.count; i++)
        as_nonterminal(cutter, side.at[i]);
    SymbolId rest = as_nonterminal(cutter, side.at[side.count - 1]);
    for (int32_t i = side.count - 2; i > 0; i--) {
        const Side pair = pair_of(bench, as_nonterminal(cutter, side.at[i]), rest);
        const int32_t index = intern_add_ints(&cutter->pairs, pair.at, pair.count);
        if (index == cutter->pair_symbols.count) {
            VEC_PUSH(bench->arena, cutter->pair_symbols, bench_derive(bench, lhs, NAME_NUMBERED));
            bench_add(bench, VEC_LAST(cutter->pair_symbols), pair);
        }
        rest = cutter->pair_symbols.at[index];
    }
    bench_add(bench, lhs, pair_of(bench, as_nonterminal(cutter, side.at[0]), rest));
}

static void cut_rules(Transformer *transformer) {
    Bench *bench = bench_new(transformer);
    const Grammar *grammar = bench->grammar;
    Cutter cutter = {.bench = bench,
                     .stand_ins = ints_filled(bench->arena, grammar->terminal_count, NONE),
                     .pairs = intern_new(bench->arena)};
    for (SymbolId symbol = bench->first; symbol != NONE; symbol = bench_at(bench, symbol)->next)
        cutter.last = symbol;
    if (start_is_used(grammar))
        add_new_start(bench);
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        const Side side = side_of_rule(grammar, rule);
        if (side.count > 2)
            transformer_note(transformer, "cut %s into rules of two symbols",
                             grammar_quote_rule(transformer->job, grammar, rule));
        if (side.count > 1)
            add_cut(&cutter, grammar->rules[rule].lhs, side);
        else
            bench_add(bench, grammar->rules[rule].lhs, side);
    }
    if (bench->symbols.count > grammar->symbol_count)
        bench_finish(bench);
    else
        arena_release(bench->arena);
}

void to_chomsky(Transformer *transformer) {
    remove_useless(transformer, NULL);
    cut_rules(transformer);
    remove_epsilon(transformer);
    remove_units(transformer);
}
