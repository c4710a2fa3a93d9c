/* Faults of a grammar that do not depend on its notation. */
#include "grammar/warnings.h"

#include "grammar/sets.h"

static Place place_of(const Grammar *grammar, SymbolId symbol) {
    return grammar_place(grammar, grammar->symbols[symbol].span);
}

static void check_useless(Arena *scratch, const Grammar *grammar, bool may_be_empty) {
    Job *job = arena_job(scratch);
    const bool *mentioned = grammar_mentioned(scratch, grammar);
    for (SymbolId symbol = grammar->accept + 1; symbol < grammar->symbol_count; symbol++) {
        const Place place = place_of(grammar, symbol);
        if (grammar->symbols[symbol].helper || (grammar->productive[symbol] && grammar->reachable[symbol]))
            continue;
        const char *name = grammar_quote(job, grammar, symbol);
        const char *why = digraph_degree(&grammar->all_rules, symbol)
                              ? "each of its rules needs a symbol that never ends in terminals; add a base case"
                              : "it has no rule";
        if (symbol == grammar->start && !may_be_empty)
            report_error(job, place, "unproductive", "the start symbol %s derives no sentence: %s", name, why);
        else if (!grammar->productive[symbol])
            report_warning(job, place, "unproductive", "%s derives no sentence: %s", name, why);
        else if (!mentioned[symbol])
            report_warning(job, place, "unreachable", "%s cannot be reached from the start symbol %s", name,
                           grammar_quote(job, grammar, grammar->start));
        else if (grammar->productive[grammar->start])
            report_warning(job, place, "unreachable", "%s is reached only through rules that derive no sentence", name);
    }
}

static void check_cycles(Arena *scratch, const Grammar *grammar) {
    Job *job = arena_job(scratch);
    const Digraph steps = grammar_unit_steps(scratch, grammar, RULES_USEFUL);
    const bool *cyclic = digraph_cyclic(scratch, &steps);
    for (SymbolId symbol = grammar->accept + 1; symbol < grammar->symbol_count; symbol++)
        if (cyclic[symbol])
            report_warning(job, place_of(grammar, symbol), "cycle",
                           "%s can derive itself alone, so some sentences have endlessly many trees",
                           grammar_quote(job, grammar, symbol));
}

static void check_duplicates(Arena *scratch, const Grammar *grammar) {
    Job *job = arena_job(scratch);
    Interner seen = intern_new(scratch);
    IntVec key = {0};
    RuleId *originals = ARENA_NEW(scratch, RuleId, grammar->rule_count); /* by id: the first rule that had it */
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        key.count = 0;
        VEC_PUSH(scratch, key, grammar->rules[rule].lhs);
        ints_append(scratch, &key, grammar_rhs(grammar, rule), grammar->rules[rule].length);
        const int32_t id = intern_add_ints(&seen, key.at, key.count);
        if (!originals[id]) {
            originals[id] = rule;
            continue;
        }
        const bool wanted = diagnostics_wanted(job, "duplicate_rule");
        report_warning(job, grammar_place(grammar, grammar->rules[rule].span), "duplicate_rule",
                       "rule %d, %s, repeats rule %d", rule, wanted ? grammar_quote_rule(job, grammar, rule) : "",
                       originals[id]);
    }
}

static void check_unused_tokens(Arena *scratch, const Grammar *grammar) {
    Job *job = arena_job(scratch);
    bool *used = ARENA_NEW(scratch, bool, grammar->symbol_count);
    for (ItemId item = 0; item < grammar->item_count; item++)
        if (grammar->items[item] >= 0)
            used[grammar->items[item]] = true;
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].precedence != NONE)
            used[grammar->rules[rule].precedence] = true;
    for (SymbolId symbol = 0; symbol < grammar->end; symbol++)
        if (!used[symbol] && symbol != grammar->error)
            report_warning(job, place_of(grammar, symbol), "unused_token",
                           "the token %s is declared, but no rule uses it", grammar_quote(job, grammar, symbol));
}

void grammar_check(Job *job, const Grammar *grammar, bool may_be_empty) {
    Arena *scratch = arena_new(job);
    check_useless(scratch, grammar, may_be_empty);
    check_cycles(scratch, grammar);
    check_duplicates(scratch, grammar);
    check_unused_tokens(scratch, grammar);
    arena_release(scratch);
    diagnostics_stop_on_errors(job);
}
