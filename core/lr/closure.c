/* The LR(0) closure of a kernel. */
#include "lr/closure.h"

Closure *closure_new(Arena *arena, const Grammar *grammar) {
    EdgeVec edges = {0};
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        if (!grammar->rules[rule].useless && grammar_rhs(grammar, rule)[0] >= grammar->terminal_count)
            VEC_PUSH(arena, edges, (Edge){grammar->rules[rule].lhs, grammar_rhs(grammar, rule)[0]});
    Closure *closure = ARENA_NEW(arena, Closure, 1);
    *closure = (Closure){.job = arena_job(arena),
                         .grammar = grammar,
                         .items = ARENA_NEW(arena, ItemId, grammar->item_count),
                         .nonterminals = ARENA_NEW(arena, SymbolId, grammar->symbol_count),
                         .places = ints_filled(arena, grammar->symbol_count, NONE),
                         .firsts = digraph_new(arena, grammar->symbol_count, &edges),
                         .rules = ARENA_NEW(arena, Word, bitset_words(grammar->rule_count))};
    return closure;
}

static void add_nonterminal(Closure *closure, SymbolId symbol) {
    if (closure->places[symbol] != NONE)
        return;
    closure->places[symbol] = closure->nonterminal_count;
    closure->nonterminals[closure->nonterminal_count++] = symbol;
}

void closure_compute(Closure *closure, const ItemId *kernel, int32_t count) {
    const Grammar *grammar = closure->grammar;
    while (closure->nonterminal_count)
        closure->places[closure->nonterminals[--closure->nonterminal_count]] = NONE;
    for (int32_t i = 0; i < count; i++) {
        closure->items[i] = kernel[i];
        if (grammar->items[kernel[i]] >= grammar->terminal_count)
            add_nonterminal(closure, grammar->items[kernel[i]]);
    }
    RuleId least = grammar->rule_count, most = 0;
    for (int32_t i = 0; i < closure->nonterminal_count; i++) {
        DIGRAPH_EACH (first, closure->firsts, closure->nonterminals[i])
            add_nonterminal(closure, *first);
        DIGRAPH_EACH (rule, grammar->useful_rules, closure->nonterminals[i]) {
            bitset_add(closure->rules, *rule);
            least = int_min(least, *rule);
            most = int_max(most, *rule);
        }
    }
    for (int32_t index = least / WORD_BITS; index <= most / WORD_BITS; index++) {
        for (Word word = closure->rules[index]; word; word &= word - 1)
            closure->items[count++] = grammar->rules[index * WORD_BITS + __builtin_ctzll(word)].first;
        closure->rules[index] = 0;
    }
    closure->count = count;
    job_charge(closure->job, 2 + count + int_max(most - least, 0) / WORD_BITS);
}
