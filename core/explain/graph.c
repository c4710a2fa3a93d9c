/* Walks an LR automaton forwards and backwards. */
#include "explain/graph.h"

static void add_edges(Arena *arena, EdgeVec *edges, StateId from, const Transition *transitions, Range range) {
    job_charge(arena_job(arena), range.count);
    for (int32_t i = range.first; i < range.first + range.count; i++)
        if (action_shifts(transitions[i].target))
            VEC_PUSH(arena, *edges, (Edge){transitions[i].target, from});
}

StateGraph *graph_new(Arena *arena, const LrTable *table) {
    StateGraph *graph = ARENA_NEW(arena, StateGraph, 1);
    *graph = (StateGraph){.job = arena_job(arena),
                          .table = table,
                          .grammar = table->grammar,
                          .distances = ints_filled(arena, table->states.count, NONE),
                          .kernels = intern_new(arena)};
    Arena *scratch = arena_new(graph->job);
    EdgeVec edges = {0};
    IntVec queue = {0};
    VEC_PUSH(scratch, queue, graph->distances[0] = 0);
    for (int32_t i = 0, seen = 0; i < queue.count; i++) {
        const StateId state = queue.at[i];
        add_edges(scratch, &edges, state, table->gotos.at, table->states.at[state].gotos);
        add_edges(scratch, &edges, state, table->shifts.at, table->states.at[state].shifts);
        for (; seen < edges.count; seen++) {
            if (graph->distances[edges.at[seen].from] != NONE)
                continue;
            graph->distances[edges.at[seen].from] = graph->distances[state] + 1;
            VEC_PUSH(scratch, queue, edges.at[seen].from);
        }
    }
    graph->predecessors = digraph_new(arena, table->states.count, &edges);
    for (StateId state = 0; state < table->states.count; state++) {
        int32_t count;
        const ItemId *kernel = graph_kernel(graph, state, &count);
        if (intern_add_ints(&graph->kernels, kernel, count) == graph->kernel_states.count)
            VEC_PUSH(arena, graph->kernel_states, state);
    }
    graph->whole = true;
    for (int32_t i = 0; i < table->shifts.count; i++)
        graph->whole &= table->shifts.at[i].target != ACTION_ERROR;
    arena_release(scratch);
    return graph;
}

Action graph_next(const StateGraph *graph, StateId state, SymbolId symbol) {
    const bool terminal = grammar_is_terminal(graph->grammar, symbol);
    const Range range = terminal ? graph->table->states.at[state].shifts : graph->table->states.at[state].gotos;
    const Transition *transitions = terminal ? graph->table->shifts.at : graph->table->gotos.at;
    job_charge(graph->job, 4);
    for (int32_t low = range.first, high = range.first + range.count; low < high;) {
        const int32_t middle = (low + high) / 2;
        if (transitions[middle].symbol == symbol)
            return transitions[middle].target;
        if (transitions[middle].symbol < symbol)
            low = middle + 1;
        else
            high = middle;
    }
    return ACTION_ERROR;
}

StateId graph_find_core(const StateGraph *graph, const LrTable *other, StateId state) {
    const Range kernel = other->states.at[state].kernel;
    const int32_t found =
        intern_find(&graph->kernels, other->items.at + kernel.first, (size_t)kernel.count * sizeof(ItemId));
    return found == NONE ? NONE : graph->kernel_states.at[found];
}

void graph_add_approach(Arena *arena, const StateGraph *graph, StateId state, IntVec *stack) {
    const int32_t length = graph->distances[state];
    job_charge(graph->job, length);
    VEC_RESERVE(arena, *stack, length);
    for (int32_t i = length - 1; i >= 0; i--)
        state = stack->at[stack->count + i] = graph->predecessors.targets[graph->predecessors.starts[state]];
    stack->count += length;
}

void graph_go_back(Arena *arena, const StateGraph *graph, StateId state, int32_t steps, bool *marks, IntVec *found) {
    found->count = 0;
    VEC_PUSH(arena, *found, state);
    while (steps-- > 0 && found->count) {
        const int32_t later = found->count;
        for (int32_t i = 0; i < later; i++) {
            const StateId from = found->at[i];
            job_charge(graph->job, 1 + digraph_degree(&graph->predecessors, from));
            DIGRAPH_EACH (earlier, graph->predecessors, from) {
                if (!marks[*earlier])
                    VEC_PUSH(arena, *found, *earlier);
                marks[*earlier] = true;
            }
        }
        found->count -= later;
        for (int32_t i = 0; i < found->count; i++)
            marks[found->at[i] = found->at[later + i]] = false;
    }
}
