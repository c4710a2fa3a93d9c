/* Shows that no rest of an input suits both actions of a conflict.
 *
 * Two parsers run side by side, each remembering only its top few states and guessing freely what lies under them. They
 * can do all that the real ones can, and there are finitely many pairs; so if they never come to agree, nothing does.
 * The idea is that of Schmitz's noncanonical unambiguity test (2007). */
#include "explain/search.h"

enum { REMEMBERED = 4 };

typedef struct {
    Arena *scratch;
    const StateGraph *graph;
    Interner tops;  /* the states that a parser remembers */
    Interner pairs; /* of tops, after a shift */
    EdgeVec edges;  /* between pairs */
    IntVec bases, states;
    IntVec visits; /* by top: the last closure that saw it */
    int32_t visit;
    bool *marks;
    bool agreed;
} Horizon;

static void add_top(Horizon *horizon, const StateId *states, int32_t count, StateId state, IntVec *tops) {
    StateId kept[REMEMBERED];
    const int32_t under = int_min(count, REMEMBERED - 1);
    memcpy(kept, states + count - under, (size_t)under * sizeof *kept);
    kept[under] = state;
    const int32_t top = intern_add_ints(&horizon->tops, kept, under + 1);
    job_charge(horizon->graph->job, 8);
    if (top == horizon->visits.count)
        VEC_PUSH(horizon->scratch, horizon->visits, 0);
    if (horizon->visits.at[top] != horizon->visit)
        VEC_PUSH(horizon->scratch, *tops, top);
    horizon->visits.at[top] = horizon->visit;
}

/* Copies the top's states to `states`, and returns the last. */
static StateId load(Horizon *horizon, int32_t top) {
    int32_t count;
    const StateId *states = intern_get_ints(&horizon->tops, top, &count);
    horizon->states.count = 0;
    ints_append(horizon->scratch, &horizon->states, states, count);
    return states[count - 1];
}

/* Reduces on the loaded top. */
static void reduce(Horizon *horizon, RuleId rule, IntVec *tops) {
    const StateGraph *graph = horizon->graph;
    const Rule *data = &graph->grammar->rules[rule];
    const int32_t left = horizon->states.count - data->length;
    if (left > 0) {
        add_top(horizon, horizon->states.at, left, graph_next(graph, horizon->states.at[left - 1], data->lhs), tops);
        return;
    }
    graph_go_back(horizon->scratch, graph, horizon->states.at[0], 1 - left, horizon->marks, &horizon->bases);
    for (int32_t i = 0; i < horizon->bases.count; i++)
        add_top(horizon, &horizon->bases.at[i], 1, graph_next(graph, horizon->bases.at[i], data->lhs), tops);
}

/* The tops after the token is shifted; accepting gives NONE. `first` is the action to begin with, or ACTION_ERROR. */
static IntVec take(Horizon *horizon, int32_t top, Action first, SymbolId token) {
    const StateGraph *graph = horizon->graph;
    const LrTable *table = graph->table;
    IntVec ready = {0}, shifted = {0};
    horizon->visit++;
    load(horizon, top);
    if (first < 0)
        reduce(horizon, action_rule(first), &ready);
    else
        VEC_PUSH(horizon->scratch, ready, top);
    for (int32_t i = 0; first <= 0 && i < ready.count; i++) {
        const Range reductions = table->states.at[load(horizon, ready.at[i])].reductions;
        for (int32_t k = reductions.first; k < reductions.first + reductions.count; k++)
            if (bitset_has(lr_set(table, table->reductions.at[k].lookaheads), token))
                reduce(horizon, table->reductions.at[k].rule, &ready);
    }
    horizon->visit++;
    for (int32_t i = 0; i < ready.count; i++) {
        const Action target = graph_next(graph, load(horizon, ready.at[i]), token);
        if (target == ACTION_ACCEPT)
            VEC_PUSH(horizon->scratch, shifted, NONE);
        else if (target != ACTION_ERROR)
            add_top(horizon, horizon->states.at, horizon->states.count, target, &shifted);
    }
    return shifted;
}

static void follow(Horizon *horizon, int32_t pair, const int32_t *tops, const Action *firsts, SymbolId token) {
    const IntVec first = take(horizon, tops[0], firsts[0], token);
    const IntVec second = first.count ? take(horizon, tops[1], firsts[1], token) : first;
    for (int32_t i = 0; i < first.count; i++) {
        for (int32_t k = 0; k < second.count && !horizon->agreed; k++) {
            /* The end marker is not used up, so a parser that shifts it may yet accept as the other has. */
            horizon->agreed = first.at[i] == second.at[k] || first.at[i] == NONE || second.at[k] == NONE;
            VEC_PUSH(horizon->scratch, horizon->edges,
                     (Edge){pair, intern_add_ints(&horizon->pairs, (const int32_t[]){first.at[i], second.at[k]}, 2)});
        }
    }
}

/* The most tokens that both parsers take, plus the one that parts them; 0 if a cycle leaves it unbounded. */
static int32_t count_tokens(const Horizon *horizon) {
    const Digraph graph = digraph_new(horizon->scratch, horizon->pairs.count, &horizon->edges);
    const Components components = digraph_components(horizon->scratch, &graph);
    if (memchr(digraph_cyclic(horizon->scratch, &graph), true, (size_t)graph.node_count))
        return 0;
    int32_t *lengths = ARENA_NEW(horizon->scratch, int32_t, graph.node_count);
    for (int32_t i = 0; i < graph.node_count; i++)
        DIGRAPH_EACH (next, graph, components.nodes[i])
            lengths[components.nodes[i]] = int_max(lengths[components.nodes[i]], lengths[*next] + 1);
    return lengths[0] + 1;
}

bool input_decides(const Rivals *rivals, int32_t *tokens) {
    const StateGraph *graph = rivals->graph;
    Arena *scratch = arena_new(graph->job);
    Horizon horizon = {.scratch = scratch,
                       .graph = graph,
                       .tops = intern_new(scratch),
                       .pairs = intern_new(scratch),
                       .visit = 1,
                       .marks = ARENA_NEW(scratch, bool, graph->table->states.count)};
    IntVec origin = {0};
    add_top(&horizon, &rivals->state, 0, rivals->state, &origin);
    intern_add_ints(&horizon.pairs, (const int32_t[]){0, 0}, 2);
    follow(&horizon, 0, (const int32_t[]){0, 0}, rivals->actions, rivals->token);
    for (int32_t pair = 1; pair < horizon.pairs.count && !horizon.agreed; pair++) {
        int32_t tops[2];
        memcpy(tops, intern_get(&horizon.pairs, pair).at, sizeof tops);
        for (SymbolId token = 0; token < graph->grammar->terminal_count && !horizon.agreed; token++)
            follow(&horizon, pair, tops, (const Action[]){ACTION_ERROR, ACTION_ERROR}, token);
    }
    *tokens = horizon.agreed ? 0 : count_tokens(&horizon);
    arena_release(scratch);
    return !horizon.agreed;
}
