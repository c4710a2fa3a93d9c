/* Traces a conflict back to where its token comes from, for both actions at once: the lookahead-sensitive path of
 * Isradisaikul and Myers (2015). It is A* towards the start, over a state and an item for each action that still needs
 * the token to follow it. */
#include "base/heap.h"
#include "explain/search.h"

typedef struct {
    StateId state;
    ItemId items[2]; /* NONE once the token is sure */
} Spot;

typedef struct {
    int32_t from; /* the spot that led here */
    int32_t length;
    int32_t side; /* that climbed to `parent`; NONE for a step back */
    ItemId parent;
} Way;

typedef struct {
    Arena *scratch;
    const Nursery *nursery;
    const Rivals *rivals;
    Interner spots;
    VEC(Way) ways; /* by spot */
    Heap heap;
} Tracer;

static Spot spot_at(const Tracer *tracer, int32_t index) {
    Spot spot;
    memcpy(&spot, intern_get(&tracer->spots, index).at, sizeof spot);
    return spot;
}

/* A kernel item's lookaheads say at once whether the token can come from there. */
static bool may_have_token(const Tracer *tracer, StateId state, ItemId item) {
    const LrTable *table = tracer->rivals->graph->table;
    const LrState *data = &table->states.at[state];
    job_charge(tracer->nursery->job, 1 + data->kernel.count / 4);
    for (int32_t i = 0; item != NONE && i < data->kernel.count; i++)
        if (table->items.at[data->kernel.first + i] == item)
            return bitset_has(lr_set(table, table->lookaheads.at[data->lookaheads + i]), tracer->rivals->token);
    return true;
}

static void reach(Tracer *tracer, Spot spot, Way way) {
    if (!may_have_token(tracer, spot.state, spot.items[0]) || !may_have_token(tracer, spot.state, spot.items[1]))
        return;
    const int32_t index = intern_add(&tracer->spots, &spot, sizeof spot);
    if (index < tracer->ways.count)
        return;
    VEC_PUSH(tracer->scratch, tracer->ways, way);
    heap_push(&tracer->heap, length_sum(way.length, tracer->rivals->graph->distances[spot.state]), index);
}

static void climb(Tracer *tracer, int32_t index, Spot spot, int32_t side) {
    const StateGraph *graph = tracer->rivals->graph;
    const Nursery *nursery = tracer->nursery;
    int32_t count;
    const ItemId *parents =
        graph_kernel(graph, graph_next(graph, spot.state, grammar_item_lhs(graph->grammar, spot.items[side])), &count);
    for (int32_t i = 0; i < count; i++) {
        const bool brings = nursery_starts_with(nursery, parents[i], tracer->rivals->token);
        job_charge(nursery->job, 2);
        spot.items[side] = brings ? NONE : parents[i] - 1;
        if (brings || nursery->sets.rest_nullable[parents[i]])
            reach(tracer, spot, (Way){index, tracer->ways.at[index].length, side, parents[i]});
    }
}

static void expand(Tracer *tracer, int32_t index, Spot spot) {
    const StateGraph *graph = tracer->rivals->graph;
    for (int32_t side = 0; side < 2; side++) {
        if (spot.items[side] != NONE && grammar_dot(graph->grammar, spot.items[side]) == 0) {
            climb(tracer, index, spot, side);
            return;
        }
    }
    const Way way = {index, tracer->ways.at[index].length + 1, NONE, NONE};
    DIGRAPH_EACH (earlier, graph->predecessors, spot.state)
        reach(tracer, (Spot){*earlier, {int_max(spot.items[0] - 1, NONE), int_max(spot.items[1] - 1, NONE)}}, way);
}

static Lane lane_from(Arena *arena, const Tracer *tracer, int32_t index) {
    Lane lane = {0};
    IntVec climbs = {0};
    graph_add_approach(arena, tracer->rivals->graph, spot_at(tracer, index).state, &lane.stack);
    for (; index != NONE; index = tracer->ways.at[index].from) {
        if (tracer->ways.at[index].side == NONE)
            VEC_PUSH(arena, lane.stack, spot_at(tracer, index).state);
        else
            VEC_PUSH(tracer->scratch, climbs, index);
    }
    while (climbs.count) {
        const Way *way = &tracer->ways.at[VEC_POP(climbs)];
        VEC_PUSH(arena, lane.spines[way->side], way->parent);
    }
    return lane;
}

static ItemId completed_item(const Grammar *grammar, Action action) {
    return action > 0 ? NONE : grammar->rules[action_rule(action)].first + grammar->rules[action_rule(action)].length;
}

Lane find_lane(Arena *arena, const Nursery *nursery, const Rivals *rivals) {
    Arena *scratch = arena_new(nursery->job);
    Tracer tracer = {
        .scratch = scratch, .nursery = nursery, .rivals = rivals, .spots = intern_new(scratch), .heap.arena = scratch};
    Lane lane = {0};
    reach(&tracer,
          (Spot){rivals->state,
                 {completed_item(nursery->grammar, rivals->actions[0]),
                  completed_item(nursery->grammar, rivals->actions[1])}},
          (Way){NONE, 0, NONE, NONE});
    while (tracer.heap.entries.count && !lane.stack.count) {
        const int32_t index = heap_pop(&tracer.heap).value;
        const Spot spot = spot_at(&tracer, index);
        if (spot.items[0] == NONE && spot.items[1] == NONE)
            lane = lane_from(arena, &tracer, index);
        else
            expand(&tracer, index, spot);
    }
    arena_release(scratch);
    return lane;
}

static ItemId shifting_item(const Nursery *nursery, const Rivals *rivals) {
    const Action target = graph_next(rivals->graph, rivals->state, rivals->token);
    return target == ACTION_ACCEPT ? 1 : nursery_shortest_item(nursery, rivals->graph, target) - 1;
}

Example example_on_lane(Nursery *nursery, const Rivals *rivals, const Lane *lane, int32_t side) {
    const Action action = rivals->actions[side];
    Sapling sapling = sapling_of_stack(nursery, rivals->graph, &lane->stack);
    sapling.needed = rivals->token;
    sapling_close_all(&sapling, rivals->graph, &lane->stack,
                      action > 0 ? shifting_item(nursery, rivals) : completed_item(nursery->grammar, action),
                      &lane->spines[side]);
    return example_of(nursery, action, sapling.tree, lane->stack.count - 1);
}
