/* Chooses the precedence that a fix declares. */
#include "explain/propose.h"

#include "base/heap.h"

typedef struct {
    const char *spellings;
    Assoc assoc;
} Custom;

/* From the loosest to the tightest. NULL marks the places of unknown infix operators and of signs. */
static const Custom customs[] = {
    {", comma", ASSOC_LEFT},
    {"= := += -= *= /= %= assign", ASSOC_RIGHT},
    {"? : -> => → ⇒ implies arrow", ASSOC_RIGHT},
    {"|| or ∨", ASSOC_LEFT},
    {"&& and ∧", ASSOC_LEFT},
    {"not ¬", ASSOC_RIGHT},
    {"| xor", ASSOC_LEFT},
    {"&", ASSOC_LEFT},
    {"== != <> ≠ eq ne neq", ASSOC_LEFT},
    {"< > <= >= ≤ ≥ lt gt le ge relop", ASSOC_LEFT},
    {NULL, ASSOC_LEFT},
    {"<< >>", ASSOC_LEFT},
    {"+ - plus minus add sub addop", ASSOC_LEFT},
    {"* / % × ÷ times mul mult star div divide slash mod mulop", ASSOC_LEFT},
    {NULL, ASSOC_RIGHT},
    {"^ ** ↑ pow power", ASSOC_RIGHT},
    {"++ -- ! . ( [ dot lparen lbracket", ASSOC_LEFT},
};

enum { RANK_NOT = 5, RANK_UNKNOWN = 10, RANK_SIGN = 14, RANK_POSTFIX = 16 };

/* NONE if the spelling is unknown. */
static int32_t custom_rank(const Symbol *symbol) {
    for (int32_t rank = 0; rank < COUNT_OF(customs); rank++)
        if (customs[rank].spellings &&
            str_among_any_case(symbol->literal.size ? symbol->literal : symbol->name, customs[rank].spellings))
            return rank;
    return NONE;
}

static RuleId reduced_rule(const Inquiry *inquiry, int32_t conflict) {
    const Explanation *explanation = &inquiry->found.conflicts.at[conflict];
    return action_rule(explanation->examples.at[explanation->twins[1]].action);
}

/* Places a new name among the levels that the grammar has, by the operators that are known there. */
static void place(const Amendment *amendment, NewPrecedence *level, int32_t rank) {
    const Grammar *grammar = amendment->grammar;
    level->below = amendment_top_level(amendment) + 1;
    job_charge(arena_job(amendment->arena), 64 * (int64_t)grammar->terminal_count);
    for (SymbolId terminal = 0; terminal < grammar->end; terminal++) {
        const Symbol *symbol = &grammar->symbols[terminal];
        const int32_t other = symbol->level ? custom_rank(symbol) : NONE;
        if (other == rank) {
            *level = (NewPrecedence){symbol->assoc, symbol->level, true, level->name, false};
            return;
        }
        if (other > rank)
            level->below = int_min(level->below, symbol->level);
    }
}

typedef struct {
    Amendment *amendment;
    int32_t *ranks; /* by terminal: the one to give it, or NONE */
    bool *shifted;  /* by terminal: it is an infix or postfix operator */
    Heap order;     /* by rank: terminals, and NONE for the name that signs get */
    Str sign_name;
} Ladder;

static void add_operator(Ladder *ladder, SymbolId terminal, int32_t rank) {
    if (!ladder->amendment->grammar->symbols[terminal].level && ladder->ranks[terminal] == NONE)
        heap_push(&ladder->order, ladder->ranks[terminal] = rank, terminal);
}

static void add_rule(Ladder *ladder, RuleId rule) {
    Amendment *amendment = ladder->amendment;
    const Grammar *grammar = amendment->grammar;
    const SymbolId lender = grammar->rules[rule].precedence;
    const bool prefix = grammar_is_terminal(grammar, grammar_rhs(grammar, rule)[0]),
               brief = grammar->rules[rule].length == 2;
    const int32_t rank = lender == NONE ? NONE : custom_rank(&grammar->symbols[lender]);
    /* A token that is an infix operator too cannot lend its own rank to a sign. */
    if (lender != NONE && (!prefix || !brief || !ladder->shifted[lender])) {
        add_operator(ladder, lender,
                     !prefix            ? (rank == NONE ? RANK_UNKNOWN : rank)
                     : !brief           ? 0
                     : rank == RANK_NOT ? rank
                                        : RANK_SIGN);
        return;
    }
    for (int32_t i = 0; i < amendment->precs.count; i++)
        if (amendment->precs.at[i].rule == rule)
            return;
    if (!ladder->sign_name.at) {
        ladder->sign_name = amendment_fresh_name(amendment, prefix ? "UNARY" : "ADJACENT", STR(""));
        heap_push(&ladder->order, RANK_SIGN, NONE);
    }
    VEC_PUSH(amendment->arena, amendment->precs, (NewPrec){rule, ladder->sign_name});
}

void propose_operators(Amendment *amendment, const Inquiry *inquiry, const ConflictGroup *group) {
    const Grammar *grammar = amendment->grammar;
    Ladder ladder = {amendment,
                     ints_filled(amendment->arena, grammar->terminal_count, NONE),
                     ARENA_NEW(amendment->arena, bool, grammar->terminal_count),
                     {.arena = amendment->arena},
                     {0}};
    for (int32_t i = 0; i < group->conflicts.count; i++) {
        const Explanation *explanation = &inquiry->found.conflicts.at[group->conflicts.at[i]];
        const ItemId item = example_shifting_item(grammar, &explanation->examples.at[explanation->twins[0]]);
        const Rule *rule = &grammar->rules[grammar->item_rules[item]];
        const int32_t rank = custom_rank(&grammar->symbols[grammar->items[item]]);
        const bool postfix = grammar_is_terminal(grammar, grammar->items[rule->first + rule->length - 1]);
        job_charge(inquiry->job, 256 + amendment->precs.count);
        ladder.shifted[grammar->items[item]] = true;
        add_operator(&ladder, grammar->items[item], postfix ? RANK_POSTFIX : rank == NONE ? RANK_UNKNOWN : rank);
    }
    for (int32_t i = 0; i < group->conflicts.count; i++)
        add_rule(&ladder, reduced_rule(inquiry, group->conflicts.at[i]));
    for (int32_t last = NONE; ladder.order.entries.count;) {
        const HeapEntry next = heap_pop(&ladder.order);
        NewPrecedence level = {.assoc = customs[next.cost].assoc,
                               .name =
                                   next.value == NONE ? ladder.sign_name : amendment_spelling(amendment, next.value),
                               .same_line = next.cost == last && next.cost != RANK_UNKNOWN};
        place(amendment, &level, last = next.cost);
        VEC_PUSH(amendment->arena, amendment->levels, level);
    }
}

void propose_winner(Amendment *amendment, const Inquiry *inquiry, const ConflictGroup *group, bool shift) {
    const Grammar *grammar = amendment->grammar;
    const SymbolId first = inquiry->cases.at[group->conflicts.at[0]].contest->token;
    const int32_t top = amendment_top_level(amendment) + 1;
    const NewPrecedence own = {
        .assoc = ASSOC_PRECEDENCE,
        .below = shift ? 1 : top,
        .name = amendment_fresh_name(amendment, shift ? "BELOW_" : "ABOVE_", grammar->symbols[first].name)};
    bool *seen = ARENA_NEW(amendment->arena, bool, grammar->terminal_count + grammar->rule_count);
    if (shift)
        VEC_PUSH(amendment->arena, amendment->levels, own);
    for (int32_t i = 0, tokens = 0; i < group->conflicts.count; i++) {
        const Case *conflict = &inquiry->cases.at[group->conflicts.at[i]];
        const SymbolId token = conflict->contest->token;
        if (!seen[token] && !grammar->symbols[token].level)
            VEC_PUSH(amendment->arena, amendment->levels,
                     (NewPrecedence){ASSOC_PRECEDENCE, top, false, amendment_spelling(amendment, token), tokens++ > 0});
        seen[token] = true;
        for (int32_t k = 1; k < conflict->actions.count; k++) {
            const RuleId rule = action_rule(conflict->actions.at[k]);
            if (!seen[grammar->terminal_count + rule])
                VEC_PUSH(amendment->arena, amendment->precs, (NewPrec){rule, own.name});
            seen[grammar->terminal_count + rule] = true;
        }
    }
    if (!shift)
        VEC_PUSH(amendment->arena, amendment->levels, own);
}
