/* The relations of DeRemer and Pennello (1982), and the goto follows of Denny and Malloy (2010). */
#include "lr/flow.h"

#include "grammar/sets.h"

Flow *flow_new(Arena *arena, const Automaton *automaton) {
    const Grammar *grammar = automaton->grammar;
    Flow *flow = ARENA_NEW(arena, Flow, 1);
    *flow = (Flow){.automaton = automaton,
                   .rest_nullable = grammar_rest_nullable(arena, grammar),
                   .item_holders = ARENA_NEW(arena, int32_t, grammar->item_count),
                   .carriers = ARENA_NEW(arena, Carrier, grammar->symbol_count + grammar->item_count)};
    for (ItemId item = 0; item < grammar->item_count; item++) {
        const bool closure = item > 0 && grammar_dot(grammar, item) == 0;
        flow->item_holders[item] = closure ? grammar_item_lhs(grammar, item) : grammar->symbol_count + item;
    }
    return flow;
}

void flow_enter(Flow *flow, StateId state) {
    const Automaton *automaton = flow->automaton;
    const LrState *data = &automaton->states.at[state];
    job_charge(automaton->job, 2 + data->gotos.count + data->kernel.count);
    for (int32_t i = data->gotos.first; i < data->gotos.first + data->gotos.count; i++)
        flow->carriers[automaton->gotos.at[i].symbol] = i;
    for (int32_t i = data->kernel.first; i < data->kernel.first + data->kernel.count; i++)
        flow->carriers[flow->item_holders[automaton->items.at[i]]] = automaton->gotos.count + i;
}

void flow_add_includes(const Flow *flow, StateId state, Arena *arena, EdgeVec *edges) {
    const Automaton *automaton = flow->automaton;
    const Range gotos = automaton->states.at[state].gotos;
    for (int32_t go = gotos.first; go < gotos.first + gotos.count; go++) {
        const Range kernel = automaton->states.at[automaton->gotos.at[go].target].kernel;
        job_charge(automaton->job, kernel.count);
        for (int32_t i = kernel.first; i < kernel.first + kernel.count; i++)
            if (flow->rest_nullable[automaton->items.at[i]])
                VEC_PUSH(arena, *edges, (Edge){go, flow_carrier(flow, automaton->items.at[i] - 1)});
    }
}

static SetId shifted_tokens(const Automaton *automaton, StateId state, SetPool *pool) {
    const int32_t count = automaton->states.at[state].shifts.count;
    if (count == 0)
        return EMPTY_SET;
    job_charge(automaton->job, count);
    Word *draft = setpool_begin(pool, EMPTY_SET);
    for (int32_t i = 0; i < count; i++)
        bitset_add(draft, automaton_shifts(automaton, state)[i].symbol);
    return setpool_end(pool);
}

/* What a goto reads depends only on the state that it enters, so the relation is over states. */
void flow_read_sets(const Automaton *automaton, SetPool *pool, SetId *by_goto) {
    const Grammar *grammar = automaton->grammar;
    Arena *scratch = arena_new(automaton->job);
    SetId *by_state = ARENA_NEW(scratch, SetId, automaton->states.count);
    SetId *by_row = ARENA_NEW(scratch, SetId, automaton->shift_rows.count);
    EdgeVec reads = {0};
    for (StateId state = 1; state < automaton->states.count; state++) {
        const LrState *data = &automaton->states.at[state];
        if (grammar_is_terminal(grammar, grammar->items[automaton->items.at[data->kernel.first] - 1]))
            continue;
        SetId *shifted = &by_row[automaton->rows.at[state]];
        by_state[state] = *shifted = *shifted == EMPTY_SET ? shifted_tokens(automaton, state, pool) : *shifted;
        for (int32_t go = data->gotos.first; go < data->gotos.first + data->gotos.count; go++)
            if (grammar->nullable[automaton->gotos.at[go].symbol])
                VEC_PUSH(scratch, reads, (Edge){state, automaton->gotos.at[go].target});
    }
    const Digraph graph = digraph_new(scratch, automaton->states.count, &reads);
    digraph_close(&graph, pool, by_state);
    for (int32_t go = 0; go < automaton->gotos.count; go++)
        by_goto[go] = by_state[automaton->gotos.at[go].target];
    arena_release(scratch);
}

GotoFollows flow_goto_follows(Arena *arena, Flow *flow, SetPool *pool) {
    const Automaton *automaton = flow->automaton;
    const int32_t goto_count = automaton->gotos.count;
    int32_t widest = 0;
    for (StateId state = 0; state < automaton->states.count; state++)
        widest = int_max(widest, automaton->states.at[state].kernel.count);
    const GotoFollows follows = {ARENA_NEW(arena, SetId, goto_count), ARENA_NEW(arena, SetId, goto_count),
                                 setpool_new(arena, widest)};
    Arena *scratch = arena_new(automaton->job);
    EdgeVec includes = {0}, between_gotos = {0};
    for (StateId state = 0; state < automaton->states.count; state++) {
        includes.count = 0;
        flow_enter(flow, state);
        flow_add_includes(flow, state, scratch, &includes);
        for (int32_t i = 0; i < includes.count; i++) {
            const Edge edge = includes.at[i];
            const int32_t position = edge.to - goto_count - automaton->states.at[state].kernel.first;
            if (edge.to < goto_count)
                VEC_PUSH(scratch, between_gotos, edge);
            else
                follows.from_kernel[edge.from] =
                    setpool_with(follows.positions, follows.from_kernel[edge.from], position);
        }
    }
    const Digraph graph = digraph_new(scratch, goto_count, &between_gotos);
    flow_read_sets(automaton, pool, follows.always);
    digraph_close(&graph, pool, follows.always);
    digraph_close(&graph, follows.positions, follows.from_kernel);
    arena_release(scratch);
    return follows;
}
