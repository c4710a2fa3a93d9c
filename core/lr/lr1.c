/* The canonical LR(1) automaton (Knuth, 1965). A state is an LR(0) core with one shared set for each kernel item. */
#include "lr/successors.h"

typedef struct {
    Automaton *automaton;
    const Automaton *cores;
    Successors *successors;
    Interner keys; /* a state's core, then its lookaheads; the key's number is the state */
    IntVec key;
    Transition *row;
} Builder;

static StateId state_for_key(Builder *builder) {
    Automaton *automaton = builder->automaton;
    const StateId state = intern_add_ints(&builder->keys, builder->key.at, builder->key.count);
    if (state == automaton->states.count) {
        const Range kernel = builder->cores->states.at[builder->key.at[0]].kernel;
        VEC_PUSH(automaton->arena, automaton->states,
                 (LrState){.kernel = kernel, .lookaheads = automaton->lookaheads.count});
        ints_append(automaton->arena, &automaton->lookaheads, builder->key.at + 1, kernel.count);
    }
    return state;
}

static void add_reductions(Builder *builder, StateId state, StateId core) {
    Automaton *automaton = builder->automaton;
    const Range reductions = builder->cores->states.at[core].reductions;
    automaton->states.at[state].reductions = (Range){automaton->reductions.count, reductions.count};
    for (int32_t i = reductions.first; i < reductions.first + reductions.count; i++) {
        const RuleId rule = builder->cores->reductions.at[i].rule;
        const Carrier carrier = flow_reduction_carrier(builder->successors->flow, rule);
        VEC_PUSH(automaton->arena, automaton->reductions, (Reduction){rule, builder->successors->carried[carrier]});
    }
}

static void expand(Builder *builder, StateId state) {
    int32_t key_size;
    const int32_t *key = intern_get_ints(&builder->keys, state, &key_size);
    const StateId core = key[0];
    successors_enter(builder->successors, core, key + 1);
    const int32_t degree = automaton_degree(builder->cores, core);
    const int32_t *order = successors_order(builder->successors, core);
    for (int32_t i = 0; i < degree; i++) {
        const Transition transition = automaton_transition(builder->cores, core, order[i]);
        builder->key.count = 1;
        builder->key.at[0] = transition.target;
        successors_lookaheads(builder->successors, transition.target, &builder->key);
        builder->row[order[i]] = (Transition){transition.symbol, state_for_key(builder)};
    }
    automaton_set_transitions(builder->automaton, state, builder->row, degree);
    add_reductions(builder, state, core);
}

void lr1_build(Automaton *automaton, const Automaton *cores) {
    Arena *scratch = arena_new(automaton->job);
    Builder builder = {.automaton = automaton,
                       .cores = cores,
                       .successors = successors_new(scratch, cores, automaton->sets),
                       .keys = intern_new(scratch),
                       .row = ARENA_NEW(scratch, Transition, automaton->grammar->symbol_count)};
    ints_append(automaton->arena, &automaton->items, cores->items.at, cores->items.count);
    VEC_PUSH(scratch, builder.key, 0);
    VEC_PUSH(scratch, builder.key, setpool_with(automaton->sets, EMPTY_SET, automaton->grammar->end));
    state_for_key(&builder);
    for (StateId state = 0; state < automaton->states.count; state++)
        expand(&builder, state);
    arena_release(scratch);
}
