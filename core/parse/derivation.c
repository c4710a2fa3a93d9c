/* Reads a derivation off a tree: leftmost in pre-order, rightmost in reverse post-order. */
#include "parse/derivation.h"

const char *derivation_kind_name(DerivationKind kind) {
    return kind == DERIVATION_LEFTMOST ? "leftmost" : "rightmost";
}

static void add_rules(Arena *arena, const Tree *tree, Derivation *derivation) {
    job_charge(arena_job(arena), tree->count);
    for (int32_t i = tree->count - 1; derivation->kind == DERIVATION_RIGHTMOST && i >= 0; i--)
        if (tree->at[i].rule != NONE)
            VEC_PUSH(arena, derivation->rules, tree->at[i].rule);
    for (TreeWalk walk = tree_walk_new(arena, tree); derivation->kind == DERIVATION_LEFTMOST && tree_walk_next(&walk);)
        if (!walk.leaving && tree->at[walk.node].rule != NONE)
            VEC_PUSH(arena, derivation->rules, tree->at[walk.node].rule);
}

static void add_form(Arena *arena, const Grammar *grammar, Derivation *derivation, RuleId rule) {
    const Range last = VEC_LAST(derivation->forms);
    const int32_t length = grammar->rules[rule].length, step = derivation->kind == DERIVATION_LEFTMOST ? 1 : -1;
    IntVec *symbols = &derivation->symbols;
    job_charge(arena_job(arena), last.count + length);
    VEC_RESERVE(arena, *symbols, last.count + length);
    const SymbolId *form = symbols->at + last.first;
    int32_t place = step > 0 ? 0 : last.count - 1;
    while (grammar_is_terminal(grammar, form[place]))
        place += step;
    VEC_PUSH(arena, derivation->forms, (Range){symbols->count, last.count + length - 1});
    for (int32_t i = 0; i < last.count + length - 1; i++)
        symbols->at[symbols->count++] = i < place            ? form[i]
                                        : i < place + length ? grammar_rhs(grammar, rule)[i - place]
                                                             : form[i - length + 1];
}

Derivation derivation_of(Arena *arena, const Grammar *grammar, const Tree *tree, DerivationKind kind) {
    Derivation derivation = {.kind = kind};
    add_rules(arena, tree, &derivation);
    VEC_PUSH(arena, derivation.symbols, VEC_LAST(*tree).symbol);
    VEC_PUSH(arena, derivation.forms, (Range){0, 1});
    for (int32_t i = 0; i < derivation.rules.count && derivation.symbols.count < MOST_FORM_SYMBOLS; i++)
        add_form(arena, grammar, &derivation, derivation.rules.at[i]);
    derivation.truncated = derivation.forms.count <= derivation.rules.count;
    return derivation;
}
