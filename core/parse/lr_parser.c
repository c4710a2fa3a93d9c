/* Runs an LR table over an input. */
#include "parse/lr_machine.h"

StateId lr_reduce(LrRun *run, RuleId rule) {
    Parse *parse = run->parse;
    const Rule *data = &parse->grammar->rules[rule];
    run->stack.count -= data->length;
    const StateId state = lr_action(run->parser, VEC_LAST(run->stack), data->lhs);
    if (parse->wants.tree)
        tree_add_node(parse->arena, &parse->tree, parse->grammar, rule);
    parse_trace(parse, (Step){STEP_REDUCE, data->lhs, rule, state});
    return state;
}

Feed lr_take_token(LrRun *run, SymbolId terminal) {
    Parse *parse = run->parse;
    RuleId last = 0;
    for (LoopGuard guard = {0}; terminal != NONE;) {
        const Action action = lr_action(run->parser, VEC_LAST(run->stack), terminal);
        job_charge(run->parser->job, 2);
        if (action == ACTION_ERROR || action == ACTION_ACCEPT)
            return action == ACTION_ERROR ? FEED_REJECTED : FEED_ACCEPTED;
        const StateId state = action > 0 ? action : lr_reduce(run, last = action_rule(action));
        const StateId under = VEC_LAST(run->stack);
        VEC_PUSH(run->scratch, run->stack, state);
        if (action > 0) {
            if (parse->wants.tree)
                tree_add_leaf(parse->arena, &parse->tree, terminal, run->position);
            parse_trace(parse, (Step){STEP_SHIFT, terminal, NONE, state});
            if (terminal != parse->grammar->end)
                return FEED_SHIFTED;
        }
        if (loop_guard_trips(&guard, run->stack.count, state, under)) {
            run->endless = last;
            break;
        }
    }
    return FEED_REJECTED;
}

/* Runs from the start, until the token at `stop` is next. */
static Feed run_until(LrRun *run, int32_t stop) {
    const Token *tokens = run->parse->input->tokens.at;
    run->stack.count = 0;
    VEC_PUSH(run->scratch, run->stack, 0);
    for (run->position = 0; run->position < stop; run->position++) {
        const Feed feed = lr_take_token(run, tokens[run->position].symbol);
        if (feed != FEED_SHIFTED)
            return feed;
    }
    return FEED_SHIFTED;
}

Parse *lr_parse(Arena *arena, LrParser *parser, Input *input, ParseWants wants) {
    Parse *parse = parse_new(arena, parser->grammar, input, wants);
    LrRun run = {.parser = parser, .parse = parse, .scratch = arena_new(parser->job), .endless = NONE};
    if (run_until(&run, input->tokens.count) == FEED_ACCEPTED) {
        parse_trace(parse, (Step){STEP_ACCEPT, NONE, NONE, NONE});
    } else {
        /* Reductions on the wrong token have narrowed what may follow, so the stack is built again without them. */
        run.parse = parse_new(run.scratch, parser->grammar, input, (ParseWants){0});
        run_until(&run, run.position);
        parse->tree.count = 0;
        parse_add_error(parse, run.position, lr_expected(arena, parser, run.stack.at, run.stack.count), run.endless);
    }
    arena_release(run.scratch);
    return parse;
}
