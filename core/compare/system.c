/* Joins two grammars, and merges the nonterminals whose rules cannot be told apart (Paull and Unger, 1968). */
#include "compare/system.h"

Form form_prepend(System *system, int32_t head, Form tail) {
    const Cell cell = {head, tail, form_cell(system, tail).length + 1};
    job_charge(system->job, 3);
    return intern_add(&system->cells, &cell, sizeof cell);
}

Form form_splice(System *system, Form form, int32_t count, Form tail) {
    IntVec *heads = &system->symbols_of;
    if (tail == EMPTY_FORM && count == form_cell(system, form).length)
        return form;
    for (heads->count = 0; heads->count < count; form = form_cell(system, form).tail)
        VEC_PUSH(system->arena, *heads, form_cell(system, form).head);
    while (heads->count)
        tail = form_prepend(system, VEC_POP(*heads), tail);
    return tail;
}

Form form_drop(const System *system, Form form, int32_t count) {
    job_charge(system->job, count);
    while (count-- > 0)
        form = form_cell(system, form).tail;
    return form;
}

bool forms_may_start_alike(const System *system, Form first, Form second) {
    const Word *a = setpool_get(system->sets, form_head(system, first)->first);
    const Word *b = setpool_get(system->sets, form_head(system, second)->first);
    job_charge(system->job, 2);
    for (int32_t w = 0; w < system->sets->words; w++)
        if (a[w] & b[w])
            return true;
    return false;
}

/* The two grammars, with their symbols numbered through: the letters, then all symbols of each. */
typedef struct {
    const Grammar *grammars[2];
    const Letter *letters[2];
    int32_t offsets[3];
    int32_t *classes; /* by that number: the system's symbol */
} Joiner;

static int32_t number_of(const Joiner *joiner, int32_t side, SymbolId symbol) {
    return grammar_is_terminal(joiner->grammars[side], symbol) ? joiner->letters[side][symbol]
                                                               : joiner->offsets[side] + symbol;
}

/* The symbol's rules over the current classes, sorted and each once. */
static IntVec rules_of(System *system, const Joiner *joiner, int32_t number) {
    const int32_t side = number >= joiner->offsets[1];
    const Grammar *grammar = joiner->grammars[side];
    IntVec forms = {0};
    DIGRAPH_EACH (rule, grammar->useful_rules, number - joiner->offsets[side]) {
        Form form = EMPTY_FORM;
        for (int32_t i = grammar->rules[*rule].length - 1; i >= 0; i--)
            form = form_prepend(system, joiner->classes[number_of(joiner, side, grammar_rhs(grammar, *rule)[i])], form);
        if (form != EMPTY_FORM && *rule)
            VEC_PUSH(system->arena, forms, form);
    }
    ints_sort(system->job, forms.at, forms.count);
    int32_t kept = 0;
    for (int32_t i = 0; i < forms.count; i++)
        if (!kept || forms.at[i] != forms.at[kept - 1])
            forms.at[kept++] = forms.at[i];
    forms.count = kept;
    return forms;
}

/* Starts from one class and splits it until no more classes part. Returns a member of each. */
static IntVec refine(System *system, Joiner *joiner) {
    const int32_t letters = system->letter_count, total = joiner->offsets[2];
    IntVec members = {0};
    joiner->classes = ints_filled(system->arena, total, letters);
    for (Letter letter = 0; letter < letters; letter++)
        joiner->classes[letter] = letter;
    for (int32_t before = NONE; members.count != before;) {
        Interner looks = intern_new(system->arena);
        int32_t *refined = arena_copy(system->arena, joiner->classes, (size_t)total * sizeof *refined);
        before = members.count;
        members.count = 0;
        for (int32_t number = letters; number < total; number++) {
            IntVec look = rules_of(system, joiner, number);
            VEC_PUSH(system->arena, look, joiner->classes[number]);
            refined[number] = letters + intern_add_ints(&looks, look.at, look.count);
            if (looks.count > members.count)
                VEC_PUSH(system->arena, members, number);
        }
        joiner->classes = refined;
    }
    return members;
}

bool system_rank(System *system) {
    EdgeVec edges = {0};
    for (int32_t symbol = 0; symbol < system->symbols.count; symbol++)
        for (int32_t i = 0; i < system->symbols.at[symbol].rules.count; i++)
            VEC_PUSH(system->arena, edges,
                     (Edge){symbol, form_cell(system, system->symbols.at[symbol].rules.at[i]).head});
    const Digraph corners = digraph_new(system->arena, system->symbols.count, &edges);
    const Components components = digraph_components(system->arena, &corners);
    if (memchr(digraph_cyclic(system->arena, &corners), true, (size_t)corners.node_count))
        return false;
    for (int32_t i = 0; i < corners.node_count; i++) {
        const int32_t symbol = components.nodes[i];
        Member *member = &system->symbols.at[symbol];
        if (symbol < system->letter_count)
            member->first = setpool_with(system->sets, EMPTY_SET, symbol);
        else
            VEC_PUSH(system->arena, system->order, symbol);
        DIGRAPH_EACH (corner, corners, symbol) {
            member->rank = int_max(member->rank, system->symbols.at[*corner].rank + 1);
            member->first = setpool_union(system->sets, member->first, system->symbols.at[*corner].first);
        }
    }
    return true;
}

/* Every proof rests on this: no symbol that stands in a rule derives ε. */
static bool is_free_of_epsilon(const Grammar *grammar) {
    for (ItemId item = grammar->rules[0].length + 2; item < grammar->item_count; item++)
        if (grammar->items[item] >= 0 && grammar->nullable[grammar->items[item]])
            return false;
    return true;
}

System *system_new(Arena *arena, Match *match, Shape shape) {
    Joiner joiner = {.offsets = {match->letter_count}};
    for (int32_t side = 0; side < 2; side++) {
        const Grammar *grammar = joiner.grammars[side] = contender_shape(&match->sides[side], shape);
        if (!grammar || !is_free_of_epsilon(grammar) ||
            grammar->nullable[grammar->start] != joiner.grammars[0]->nullable[joiner.grammars[0]->start])
            return NULL;
        joiner.letters[side] = shape_letters(arena, grammar);
        joiner.offsets[side + 1] = joiner.offsets[side] + grammar->symbol_count;
    }
    System *system = ARENA_NEW(arena, System, 1);
    *system = (System){.job = match->job,
                       .arena = arena,
                       .letter_count = match->letter_count,
                       .cells = intern_new(arena),
                       .sets = setpool_new(arena, match->letter_count)};
    intern_add(&system->cells, &(Cell){NONE, EMPTY_FORM, 0}, sizeof(Cell));
    const IntVec members = refine(system, &joiner);
    for (int32_t i = -system->letter_count; i < members.count; i++)
        VEC_PUSH(arena, system->symbols,
                 (Member){.rules = i < 0 ? (IntVec){0} : rules_of(system, &joiner, members.at[i])});
    for (int32_t side = 0; side < 2; side++) {
        system->starts[side] = joiner.classes[joiner.offsets[side] + joiner.grammars[side]->start];
        for (RuleId rule = 0; rule < joiner.grammars[side]->rule_count; rule++)
            system->longest_rule = int_max(system->longest_rule, joiner.grammars[side]->rules[rule].length);
    }
    return system;
}

bool match_is_renaming(Match *match, Shape shape) {
    Arena *scratch = arena_new(match->job);
    const System *system = system_new(scratch, match, shape);
    const bool same = system && system->starts[0] == system->starts[1];
    arena_release(scratch);
    return same;
}
