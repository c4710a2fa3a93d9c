/* Reads a finished table. */
#include "lr/table.h"

static inline void fill(Action *row, Word *filled, SymbolId symbol, Action action) {
    row[symbol] = action;
    if (filled)
        bitset_add(filled, symbol);
}

void lr_fill_row(Job *job, const LrTable *table, StateId state, Action *row, Word *filled) {
    const LrState *data = &table->states.at[state];
    int64_t steps = (int64_t)data->shifts.count + data->gotos.count + data->contests.count;
    for (int32_t i = 0; i < data->reductions.count; i++) {
        const Reduction *reduction = &table->reductions.at[data->reductions.first + i];
        steps += table->set_words;
        BITSET_EACH (token, lr_set(table, reduction->lookaheads), table->set_words) {
            fill(row, filled, token, action_reduce(reduction->rule));
            steps++;
        }
    }
    for (int32_t i = data->shifts.first; i < data->shifts.first + data->shifts.count; i++)
        fill(row, filled, table->shifts.at[i].symbol, table->shifts.at[i].target);
    for (int32_t i = data->gotos.first; i < data->gotos.first + data->gotos.count; i++)
        fill(row, filled, table->gotos.at[i].symbol, table->gotos.at[i].target);
    for (int32_t i = data->contests.first; i < data->contests.first + data->contests.count; i++)
        row[table->contests.at[i].token] = table->contests.at[i].chosen;
    job_charge(job, steps);
}

void action_add_text(Buffer *out, Action action) {
    if (action == ACTION_ERROR || action == ACTION_ACCEPT) {
        buffer_add_string(out, action == ACTION_ERROR ? "error" : "acc");
        return;
    }
    buffer_add_byte(out, action > 0 ? 's' : 'r');
    buffer_add_int(out, action > 0 ? action : action_rule(action));
}

Action claim_winner(const LrTable *table, const Contest *contest, const Claim *claim) {
    if (claim->standing)
        return claim->action;
    const Claim *shift = &table->claims.at[contest->claims.first];
    return shift->standing ? shift->action : contest->chosen;
}

Str claim_reason(Arena *arena, const LrTable *table, const Contest *contest, const Claim *claim) {
    const Grammar *grammar = table->grammar;
    const Symbol *token = &grammar->symbols[contest->token];
    const char *token_name = str_quote(arena, token->name);
    const SymbolId rule_symbol = grammar->rules[action_rule(claim->action)].precedence;
    const char *rule_name = str_quote(arena, grammar->symbols[rule_symbol].name);
    if (claim->ruling == RULING_TOKEN_HIGHER)
        return str_format(arena, "%s binds tighter than the rule's %s", token_name, rule_name);
    if (claim->ruling == RULING_RULE_HIGHER)
        return str_format(arena, "the rule's %s binds tighter than %s", rule_name, token_name);
    if (rule_symbol == contest->token)
        return str_format(arena, "%s is %s", token_name, assoc_directive(token->assoc));
    return str_format(arena, "the rule's %s and %s share a %s level", rule_name, token_name,
                      assoc_directive(token->assoc));
}

void lr_check_expectations(Job *job, const LrTable *table) {
    const Declarations *declared = &table->grammar->declared;
    if (!declared->expect_span.end || (declared->expected_shift_reduce == table->shift_reduce &&
                                       declared->expected_reduce_reduce == table->reduce_reduce))
        return;
    report_warning(job, grammar_place(table->grammar, declared->expect_span), "unmet_expect",
                   "%%expect announces %d shift/reduce and %d reduce/reduce conflicts, but the table has %d and %d",
                   declared->expected_shift_reduce, declared->expected_reduce_reduce, table->shift_reduce,
                   table->reduce_reduce);
}
