/* Takes a grammar apart for rewriting, and puts the result together. */
#include "transform/bench.h"

#include "grammar/draft.h"

enum { LARGEST_RESULT = 2000000, MOST_PRIMES = 3 };

Bench *bench_new(Transformer *transformer) {
    const Grammar *grammar = transformer->result.grammar;
    Arena *arena = arena_new(transformer->job);
    Bench *bench = ARENA_NEW(arena, Bench, 1);
    *bench = (Bench){.transformer = transformer,
                     .arena = arena,
                     .grammar = grammar,
                     .names = intern_new(arena),
                     .rules = intern_new(arena),
                     .start = grammar->start,
                     .first = NONE};
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
        const Str name = grammar->symbols[symbol].name;
        VEC_PUSH(arena, bench->symbols, (BenchSymbol){.name = name, .next = NONE, .last = symbol});
        /* Rule 0 is made anew, so its left side does not take the name E' away. */
        if (symbol != grammar->accept)
            intern_add(&bench->names, name.at, name.size);
    }
    SymbolId *link = &bench->first;
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        const SymbolId lhs = grammar->rules[rule].lhs;
        if (grammar->all_rules.targets[grammar->all_rules.starts[lhs]] == rule)
            link = &bench_at(bench, *link = lhs)->next;
    }
    return bench;
}

Side side_of_rule(const Grammar *grammar, RuleId rule) {
    return (Side){grammar_rhs(grammar, rule), grammar->rules[rule].length, grammar->rules[rule].precedence};
}

Side side_of_symbol(Bench *bench, SymbolId symbol) {
    return (Side){arena_copy(bench->arena, &symbol, sizeof symbol), 1, NONE};
}

Side side_join(Bench *bench, Side first, Side second) {
    SymbolId *joined = ARENA_NEW(bench->arena, SymbolId, first.count + second.count);
    memcpy(joined, first.at, (size_t)first.count * sizeof *joined);
    memcpy(joined + first.count, second.at, (size_t)second.count * sizeof *joined);
    return (Side){joined, first.count + second.count, NONE};
}

void bench_copy_rules(Bench *bench) {
    for (RuleId rule = 1; rule < bench->grammar->rule_count; rule++)
        bench_add(bench, bench->grammar->rules[rule].lhs, side_of_rule(bench->grammar, rule));
}

void bench_add(Bench *bench, SymbolId lhs, Side side) {
    BenchSymbol *symbol = bench_at(bench, lhs);
    bench->key.count = 0;
    ints_append(bench->arena, &bench->key, (const int32_t[]){lhs, symbol->round}, 2);
    ints_append(bench->arena, &bench->key, side.at, side.count);
    job_charge(bench->transformer->job, 16 + side.count);
    const int32_t known = bench->rules.count;
    if (intern_add_ints(&bench->rules, bench->key.at, bench->key.count) < known)
        return;
    bench->size += side.count + 1;
    if (bench->size > LARGEST_RESULT)
        job_fail(bench->transformer->job, JOB_TOO_LARGE, "the transformed grammar passed the limit of %d symbols",
                 LARGEST_RESULT);
    VEC_PUSH(bench->arena, symbol->sides, side);
}

Sides bench_take(Bench *bench, SymbolId lhs) {
    BenchSymbol *symbol = bench_at(bench, lhs);
    const Sides sides = symbol->sides;
    symbol->sides = (Sides){0};
    symbol->round++;
    return sides;
}

static bool is_taken(const Bench *bench, Str name) {
    return intern_find(&bench->names, name.at, name.size) != NONE;
}

SymbolId bench_named(Bench *bench, Str name, SymbolId after) {
    const Str stem = name;
    for (int32_t number = 2; is_taken(bench, name); number++)
        name = str_format(bench->arena, "%s_%d", stem.at, number);
    intern_add(&bench->names, name.at, name.size);
    const SymbolId symbol = bench->symbols.count;
    VEC_PUSH(bench->arena, bench->symbols, (BenchSymbol){.name = name, .last = symbol});
    SymbolId *link = after == NONE ? &bench->first : &bench_at(bench, after)->next;
    bench_at(bench, symbol)->next = *link;
    return *link = symbol;
}

static Str derived_name(const Bench *bench, Str stem, NameStyle style, int32_t number) {
    if (bench->transformer->yacc_names && str_starts(stem, "$@"))
        stem = STR("action");
    if (style == NAME_PRIMED && bench->transformer->yacc_names)
        return number == 1 ? str_format(bench->arena, "%s_rest", stem.at)
                           : str_format(bench->arena, "%s_rest%d", stem.at, number);
    if (style == NAME_PRIMED && number <= MOST_PRIMES)
        return str_format(bench->arena, "%s%.*s", stem.at, number, "'''");
    while (stem.size > 1 && stem.at[stem.size - 1] == '\'')
        stem.size--;
    return str_format(bench->arena, "%.*s%s%d", (int)stem.size, stem.at,
                      ascii_is_digit(stem.at[stem.size - 1]) ? "_" : "", number);
}

SymbolId bench_derive(Bench *bench, SymbolId origin, NameStyle style) {
    Str name;
    do
        name = derived_name(bench, bench_at(bench, origin)->name, style, ++bench_at(bench, origin)->made);
    while (is_taken(bench, name));
    const SymbolId symbol = bench_named(bench, name, bench_at(bench, origin)->last);
    return bench_at(bench, origin)->last = symbol;
}

static SymbolId drafted(const Bench *bench, Draft *draft, SymbolId symbol) {
    const SymbolId made = draft_symbol(draft, bench_at(bench, symbol)->name, (Span){0});
    DraftSymbol *data = draft_at(draft, made);
    if (grammar_is_terminal(bench->grammar, symbol))
        data->symbol.literal = bench->grammar->symbols[symbol].literal;
    else
        data->nonterminal = true;
    return made;
}

static void draft_precedence(const Bench *bench, Draft *draft) {
    const Grammar *grammar = bench->grammar;
    EdgeVec edges = {0};
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++)
        VEC_PUSH(bench->arena, edges, (Edge){grammar->symbols[terminal].level, terminal});
    const Digraph levels = digraph_new(bench->arena, grammar->terminal_count + 1, &edges);
    for (int32_t level = 1; level < levels.node_count && digraph_degree(&levels, level); level++) {
        draft->levels = level;
        DIGRAPH_EACH (terminal, levels, level)
            draft_set_precedence(draft, drafted(bench, draft, *terminal), grammar->symbols[*terminal].assoc, (Span){0});
    }
}

static void draft_rules(const Bench *bench, Draft *draft, SymbolId lhs) {
    const Sides *sides = &bench_at(bench, lhs)->sides;
    for (int32_t i = 0; i < sides->count; i++) {
        const Side *side = &sides->at[i];
        const SymbolId lender =
            bench->keeps_precedence && side->precedence != NONE ? drafted(bench, draft, side->precedence) : NONE;
        draft_rule(draft, drafted(bench, draft, lhs), (Span){0}, (Span){0})->precedence = lender;
        for (int32_t k = 0; k < side->count; k++)
            draft_use(draft, drafted(bench, draft, side->at[k]), (Span){0});
        if (lender != NONE)
            draft_list(draft, lender);
    }
}

/* The patterns of terminals that are still there, so that the same texts still parse. */
static void draft_patterns(const Bench *bench, Draft *draft) {
    const Declarations *declared = &bench->grammar->declared;
    for (int32_t i = 0; i < declared->patterns.count; i++) {
        const TokenPattern *pattern = &declared->patterns.at[i];
        const SymbolId symbol =
            pattern->symbol == NONE ? NONE : draft_find(draft, bench_at(bench, pattern->symbol)->name);
        if (symbol != NONE || pattern->symbol == NONE)
            VEC_PUSH(draft->arena, draft->declared.patterns,
                     (TokenPattern){.symbol = symbol, .pattern = pattern->pattern});
    }
}

bool has_precedence(const Grammar *grammar) {
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++)
        if (grammar->symbols[terminal].level)
            return true;
    return false;
}

void bench_finish(Bench *bench) {
    Transformer *transformer = bench->transformer;
    Draft *draft = draft_new(transformer->arena, NULL);
    draft->no_default_prec = bench->keeps_precedence;
    if (bench->keeps_precedence)
        draft_precedence(bench, draft);
    else if (has_precedence(bench->grammar))
        transformer_note(transformer, "dropped the precedence declarations, which do not apply to the new rules");
    for (SymbolId lhs = bench->first; lhs != NONE; lhs = bench_at(bench, lhs)->next)
        draft_rules(bench, draft, lhs);
    draft_patterns(bench, draft);
    draft->start = drafted(bench, draft, bench->start);
    draft->declared.algorithm = bench->grammar->declared.algorithm;
    transformer->result.grammar = draft_finish(draft, bench->grammar->notation);
    arena_release(bench->arena);
}
