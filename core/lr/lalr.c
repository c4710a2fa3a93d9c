/* LALR(1) lookaheads by DeRemer and Pennello's relations (1982).
 *
 * The paper's `includes` and `lookback` each walk a whole rule from a goto. Here they are cut into single transitions,
 * with the kernel items as the nodes in between. Rules then share the paths that they have in common, one closure gives
 * both relations, and the lookaheads of every kernel item come with it. */
#include "lr/flow.h"

/* Each kernel item of a successor inherits from the item that it was moved from. */
static void add_lookbacks(const Flow *flow, StateId state, Arena *scratch, EdgeVec *edges) {
    const Automaton *automaton = flow->automaton;
    const int32_t degree = automaton_degree(automaton, state);
    int64_t steps = 0;
    for (int32_t t = 0; t < degree; t++) {
        const Range kernel = automaton->states.at[automaton_transition(automaton, state, t).target].kernel;
        VEC_RESERVE(scratch, *edges, kernel.count);
        for (int32_t i = kernel.first; i < kernel.first + kernel.count; i++)
            edges->at[edges->count++] =
                (Edge){automaton->gotos.count + i, flow_carrier(flow, automaton->items.at[i] - 1)};
        steps += kernel.count;
    }
    job_charge(automaton->job, steps);
}

static Digraph relate_carriers(Arena *arena, Flow *flow) {
    const Automaton *automaton = flow->automaton;
    Arena *scratch = arena_new(automaton->job);
    EdgeVec edges = {0};
    for (StateId state = 0; state < automaton->states.count; state++) {
        flow_enter(flow, state);
        flow_add_includes(flow, state, scratch, &edges);
        add_lookbacks(flow, state, scratch, &edges);
    }
    const Digraph graph = digraph_new(arena, automaton->gotos.count + automaton->items.count, &edges);
    arena_release(scratch);
    return graph;
}

void lalr_lookaheads(Automaton *automaton) {
    Arena *scratch = arena_new(automaton->job);
    Flow *flow = flow_new(scratch, automaton);
    const Digraph graph = relate_carriers(scratch, flow);
    SetId *sets = ARENA_NEW(scratch, SetId, graph.node_count);
    SetId *kernel_sets = sets + automaton->gotos.count;
    flow_read_sets(automaton, automaton->sets, sets);
    kernel_sets[0] = setpool_with(automaton->sets, EMPTY_SET, automaton->grammar->end);
    digraph_close(&graph, automaton->sets, sets);

    automaton->lookaheads.count = 0;
    ints_append(automaton->arena, &automaton->lookaheads, kernel_sets, automaton->items.count);
    for (StateId state = 0; state < automaton->states.count; state++) {
        LrState *data = &automaton->states.at[state];
        data->lookaheads = data->kernel.first;
        flow_enter(flow, state);
        for (int32_t i = data->reductions.first; i < data->reductions.first + data->reductions.count; i++) {
            Reduction *reduction = &automaton->reductions.at[i];
            reduction->lookaheads = sets[flow_reduction_carrier(flow, reduction->rule)];
        }
    }
    arena_release(scratch);
}
