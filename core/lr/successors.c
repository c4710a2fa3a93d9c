/* The lookaheads that a state hands on. No closure is computed: the LR(0) automaton already says what flows where. */
#include "lr/successors.h"

Successors *successors_new(Arena *arena, const Automaton *cores, SetPool *sets) {
    Successors *successors = ARENA_NEW(arena, Successors, 1);
    *successors = (Successors){.arena = arena,
                               .cores = cores,
                               .flow = flow_new(arena, cores),
                               .sets = sets,
                               .orders = ARENA_NEW(arena, int32_t *, cores->states.count),
                               .indexes = ARENA_NEW(arena, int32_t, cores->grammar->symbol_count),
                               .carried = ARENA_NEW(arena, SetId, cores->gotos.count + cores->items.count)};
    successors->follows = flow_goto_follows(arena, successors->flow, sets);
    return successors;
}

static SetId goto_lookaheads(Successors *successors, int32_t go, const SetId *kernel) {
    const GotoFollows *follows = &successors->follows;
    if (follows->from_kernel[go] == EMPTY_SET)
        return follows->always[go];
    setpool_begin(successors->sets, follows->always[go]);
    BITSET_EACH (position, setpool_get(follows->positions, follows->from_kernel[go]), follows->positions->words)
        setpool_gather(successors->sets, kernel[position]);
    return setpool_end(successors->sets);
}

void successors_enter(Successors *successors, StateId core, const SetId *lookaheads) {
    const Automaton *cores = successors->cores;
    const GotoFollows *follows = &successors->follows;
    const LrState *data = &cores->states.at[core];
    flow_enter(successors->flow, core);
    SetId *carried = successors->carried;
    memcpy(carried + cores->gotos.count + data->kernel.first, lookaheads, (size_t)data->kernel.count * sizeof(SetId));
    for (int32_t go = data->gotos.first; go < data->gotos.first + data->gotos.count; go++) {
        const bool as_before = go > data->gotos.first && follows->always[go] == follows->always[go - 1] &&
                               follows->from_kernel[go] == follows->from_kernel[go - 1];
        carried[go] = as_before ? carried[go - 1] : goto_lookaheads(successors, go, lookaheads);
    }
}

/* Ranks a transition by the first item that has its symbol after the dot, kernel items before closure items. */
static int32_t rank_of(const Automaton *cores, StateId target) {
    const Grammar *grammar = cores->grammar;
    const Range kernel = cores->states.at[target].kernel;
    int32_t rank = INT32_MAX;
    job_charge(cores->job, kernel.count);
    for (int32_t i = kernel.first; i < kernel.first + kernel.count; i++) {
        const ItemId item = cores->items.at[i] - 1;
        rank = int_min(rank, item > 0 && grammar_dot(grammar, item) == 0 ? grammar->item_count + item : item);
    }
    return rank;
}

void successors_sort(Successors *successors, StateId core, int32_t *order, int32_t count) {
    const Automaton *cores = successors->cores;
    const Grammar *grammar = cores->grammar;
    for (int32_t i = 0; i < count; i++) {
        const Transition transition = automaton_transition(cores, core, order[i]);
        successors->indexes[transition.symbol] = order[i];
        order[i] = rank_of(cores, transition.target);
    }
    ints_sort(cores->job, order, count);
    for (int32_t i = 0; i < count; i++)
        order[i] = successors->indexes[grammar->items[order[i] % grammar->item_count]];
}

const int32_t *successors_order(Successors *successors, StateId core) {
    if (successors->orders[core])
        return successors->orders[core];
    const int32_t degree = automaton_degree(successors->cores, core);
    int32_t *order = ARENA_NEW(successors->arena, int32_t, degree);
    for (int32_t i = 0; i < degree; i++)
        order[i] = i;
    successors_sort(successors, core, order, degree);
    return successors->orders[core] = order;
}

void successors_lookaheads(const Successors *successors, StateId target, IntVec *lookaheads) {
    const Automaton *cores = successors->cores;
    const Range kernel = cores->states.at[target].kernel;
    job_charge(cores->job, kernel.count);
    VEC_RESERVE(successors->arena, *lookaheads, kernel.count);
    for (int32_t i = kernel.first; i < kernel.first + kernel.count; i++)
        lookaheads->at[lookaheads->count++] =
            successors->carried[flow_carrier(successors->flow, cores->items.at[i] - 1)];
}
