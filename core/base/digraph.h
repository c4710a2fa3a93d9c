/* Directed graphs, and the one routine behind every closure of sets. */
#pragma once

#include "base/setpool.h"

typedef struct {
    int32_t from, to;
} Edge;

typedef VEC(Edge) EdgeVec;

/* Also serves as any one-to-many index. A node's successors keep the order in which the edges were given. */
typedef struct {
    int32_t node_count;
    int32_t *starts; /* of each node's successors in `targets`, then the end of the last */
    int32_t *targets;
} Digraph;

/* Strongly connected components, numbered so that every edge leads to the same or a lower one. */
typedef struct {
    int32_t *of_node;
    int32_t *nodes; /* sorted by component */
} Components;

/* `successor` points at each of the node's successors in turn. */
#define DIGRAPH_EACH(successor, graph, node)                                                                           \
    for (const int32_t *(successor) = (graph).targets + (graph).starts[node],                                          \
                       *successor##_end = (graph).targets + (graph).starts[(node) + 1];                                \
         (successor) < successor##_end; (successor)++)

static inline int32_t digraph_degree(const Digraph *graph, int32_t node) {
    return graph->starts[node + 1] - graph->starts[node];
}

Digraph digraph_new(Arena *arena, int32_t node_count, const EdgeVec *edges);
Components digraph_components(Arena *arena, const Digraph *graph);

/* Whether each node can reach itself by one edge or more. */
bool *digraph_cyclic(Arena *arena, const Digraph *graph);

/* Whether each node can be reached from `root`, which can. */
bool *digraph_reachable(Arena *arena, const Digraph *graph, int32_t root);

/* Makes each node's set the union of the sets of all nodes that it reaches, itself included. */
void digraph_close(const Digraph *graph, SetPool *pool, SetId *sets);
