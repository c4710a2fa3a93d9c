/* Components and closures, against Warshall's algorithm on every graph of four nodes. */
#include "unit/unit.h"

enum { NODES = 4 };

static bool agrees_with_warshall(Arena *arena, uint32_t edge_bits) {
    bool path[NODES][NODES];
    EdgeVec edges = {0};
    for (int32_t i = 0; i < NODES * NODES; i++) {
        path[i / NODES][i % NODES] = edge_bits >> i & 1;
        if (edge_bits >> i & 1)
            VEC_PUSH(arena, edges, (Edge){i / NODES, i % NODES});
    }
    for (int32_t via = 0; via < NODES; via++)
        for (int32_t i = 0; i < NODES * NODES; i++)
            path[i / NODES][i % NODES] |= path[i / NODES][via] && path[via][i % NODES];
    const Digraph graph = digraph_new(arena, NODES, &edges);
    const int32_t *component = digraph_components(arena, &graph).of_node;
    const bool *cyclic = digraph_cyclic(arena, &graph);
    SetPool *pool = setpool_new(arena, NODES);
    SetId sets[NODES];
    for (int32_t node = 0; node < NODES; node++)
        sets[node] = setpool_with(pool, EMPTY_SET, node);
    digraph_close(&graph, pool, sets);
    bool agrees = true;
    for (int32_t from = 0; from < NODES; from++) {
        const bool *reached = digraph_reachable(arena, &graph, from);
        agrees &= cyclic[from] == path[from][from];
        for (int32_t to = 0; to < NODES; to++) {
            const bool reaches = from == to || path[from][to];
            agrees &= reached[to] == reaches && bitset_has(setpool_get(pool, sets[from]), to) == reaches;
            agrees &= (component[from] == component[to]) == (from == to || (path[from][to] && path[to][from]));
            agrees &= !reaches || component[to] <= component[from];
        }
    }
    return agrees;
}

JOB_TEST(every_small_graph_agrees_with_warshall) {
    for (uint32_t edge_bits = 0; edge_bits < 1U << NODES * NODES; edge_bits++) {
        Arena *arena = arena_new(job);
        if (!agrees_with_warshall(arena, edge_bits))
            ck_abort_msg("the graph %04x", edge_bits);
        arena_release(arena);
    }
}

JOB_TEST(a_chain_longer_than_any_stack_closes) {
    enum { LENGTH = 500000 };
    EdgeVec edges = {0};
    for (int32_t node = 1; node < LENGTH; node++)
        VEC_PUSH(job->arena, edges, (Edge){node - 1, node});
    const Digraph graph = digraph_new(job->arena, LENGTH, &edges);
    SetPool *pool = setpool_new(job->arena, 1);
    SetId *sets = ARENA_NEW(job->arena, SetId, LENGTH);
    sets[LENGTH - 1] = setpool_with(pool, EMPTY_SET, 0);
    digraph_close(&graph, pool, sets);
    ck_assert(bitset_has(setpool_get(pool, sets[0]), 0));
}
