/* LALR(1) lookaheads by DeRemer and Pennello's relations (1982).
 *
 * The paper's `includes` and `lookback` each walk a whole rule from a goto. Here they are cut into single transitions,
 * with the kernel items as the nodes in between. Rules then share the paths that they have in common, one closure gives
 * both relations, and the lookaheads of every kernel item come with it. */
#include "lr/flow.h"

/* States with one row of shifts move the same items. Between those items and the states' carriers stand relays, one for
 * each carrier that the row draws on, so that the row's transitions are walked once for all of them. */
typedef struct {
    Flow *flow;
    Arena *scratch;
    EdgeVec edges;
    Range *row_relays; /* by row: its part of `relays`; empty until the row is first met */
    IntVec relays;     /* each is an item whose carrier it draws on */
    int32_t *latest;   /* by holder: the last relay that was made for it, or NONE */
    Carrier first_relay;
} Relation;

static Range make_relays(Relation *relation, StateId state) {
    const Automaton *automaton = relation->flow->automaton;
    const Transition *shifts = automaton_shifts(automaton, state);
    const int32_t first = relation->relays.count, edges = relation->edges.count;
    for (int32_t t = 0; t < automaton->states.at[state].shifts.count; t++) {
        const Range kernel = automaton->states.at[shifts[t].target].kernel;
        for (int32_t i = kernel.first; i < kernel.first + kernel.count; i++) {
            const ItemId item = automaton->items.at[i] - 1;
            int32_t *relay = &relation->latest[relation->flow->item_holders[item]];
            if (*relay < first) {
                *relay = relation->relays.count;
                VEC_PUSH(relation->scratch, relation->relays, item);
            }
            VEC_PUSH(relation->scratch, relation->edges,
                     (Edge){automaton->gotos.count + i, relation->first_relay + *relay});
        }
    }
    job_charge(automaton->job, relation->edges.count - edges);
    return (Range){first, relation->relays.count - first};
}

/* Each kernel item of a successor inherits from the item that it was moved from. */
static void add_lookbacks(Relation *relation, StateId state) {
    const Flow *flow = relation->flow;
    const Automaton *automaton = flow->automaton;
    Range *relays = &relation->row_relays[automaton->rows.at[state]];
    if (!relays->count)
        *relays = make_relays(relation, state);
    const int32_t edges = relation->edges.count;
    for (int32_t i = relays->first; i < relays->first + relays->count; i++)
        VEC_PUSH(relation->scratch, relation->edges,
                 (Edge){relation->first_relay + i, flow_carrier(flow, relation->relays.at[i])});
    const Range gotos = automaton->states.at[state].gotos;
    for (int32_t go = gotos.first; go < gotos.first + gotos.count; go++) {
        const Range kernel = automaton->states.at[automaton->gotos.at[go].target].kernel;
        for (int32_t i = kernel.first; i < kernel.first + kernel.count; i++)
            VEC_PUSH(relation->scratch, relation->edges,
                     (Edge){automaton->gotos.count + i, flow_carrier(flow, automaton->items.at[i] - 1)});
    }
    job_charge(automaton->job, relation->edges.count - edges);
}

static Digraph relate_carriers(Arena *arena, Flow *flow) {
    const Automaton *automaton = flow->automaton;
    const Grammar *grammar = automaton->grammar;
    Arena *scratch = arena_new(automaton->job);
    Relation relation = {.flow = flow,
                         .scratch = scratch,
                         .row_relays = ARENA_NEW(scratch, Range, automaton->shift_rows.count),
                         .latest = ints_filled(scratch, grammar->symbol_count + grammar->item_count, NONE),
                         .first_relay = automaton->gotos.count + automaton->items.count};
    for (StateId state = 0; state < automaton->states.count; state++) {
        flow_enter(flow, state);
        flow_add_includes(flow, state, scratch, &relation.edges);
        add_lookbacks(&relation, state);
    }
    const Digraph graph = digraph_new(arena, relation.first_relay + relation.relays.count, &relation.edges);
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
