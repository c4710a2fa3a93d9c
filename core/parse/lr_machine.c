/* Tries out tokens on an LR parser's stack. */
#include "parse/lr_machine.h"

/* Rows for all states would take the square of the grammar's size. */
enum { MOST_CELLS = 1 << 22 };

LrParser *lr_parser_new(Arena *arena, const LrTable *table) {
    LrParser *parser = ARENA_NEW(arena, LrParser, 1);
    *parser = (LrParser){.job = arena_job(arena),
                         .arena = arena,
                         .table = table,
                         .grammar = table->grammar,
                         .rows = ARENA_NEW(arena, Action *, table->states.count),
                         .spare_cells = MOST_CELLS};
    return parser;
}

Action lr_look_up(LrParser *parser, StateId state, SymbolId symbol) {
    if (parser->spare_cells < parser->grammar->symbol_count)
        return lr_find_action(parser->job, parser->table, state, symbol);
    Action *row = ARENA_NEW(parser->arena, Action, parser->grammar->symbol_count);
    lr_fill_row(parser->job, parser->table, state, row, NULL);
    parser->spare_cells -= parser->grammar->symbol_count;
    parser->rows[state] = row;
    return row[symbol];
}

static StateId top_of(const TrialStack *stack) {
    return stack->own.count ? VEC_LAST(stack->own) : stack->base[stack->height - 1];
}

Feed lr_feed(Arena *arena, LrParser *parser, TrialStack *stack, SymbolId terminal) {
    const Grammar *grammar = parser->grammar;
    for (LoopGuard guard = {0};;) {
        Action action = lr_action(parser, top_of(stack), terminal);
        job_charge(parser->job, 4);
        if (action == ACTION_ERROR || action == ACTION_ACCEPT)
            return action == ACTION_ERROR ? FEED_REJECTED : FEED_ACCEPTED;
        const bool shifts = action > 0;
        if (!shifts) {
            const Rule *rule = &grammar->rules[action_rule(action)];
            for (int32_t i = 0; i < rule->length; i++) {
                if (stack->own.count)
                    stack->own.count--;
                else
                    stack->height--;
            }
            action = lr_action(parser, top_of(stack), rule->lhs);
        }
        const StateId under = top_of(stack);
        VEC_PUSH(arena, stack->own, action);
        if (shifts && terminal != grammar->end)
            return FEED_SHIFTED;
        if (loop_guard_trips(&guard, stack->height + stack->own.count, action, under))
            return FEED_REJECTED;
    }
}

IntVec lr_expected(Arena *arena, LrParser *parser, const StateId *stack, int32_t height) {
    IntVec expected = {0};
    TrialStack trial = {.base = stack};
    for (SymbolId terminal = 0; terminal < parser->grammar->terminal_count; terminal++) {
        trial.height = height;
        trial.own.count = 0;
        if (terminal != parser->grammar->error && lr_feed(arena, parser, &trial, terminal) != FEED_REJECTED)
            VEC_PUSH(arena, expected, terminal);
    }
    return expected;
}
