/* The canonical LR(1) automaton (Knuth, 1965). A state is an LR(0) core with one shared set for each kernel item. */
#include "lr/successors.h"

typedef struct {
    Automaton *automaton;
    const Automaton *cores;
    Successors *successors;
    Interner keys; /* a state's core, then its lookaheads; the key's number is the state */
    IntVec key;
    Transition *row;
    Arena *scratch;
    IntVec *row_sources; /* by row of the cores, on first use: an item for each carrier that its shifts draw on */
    int32_t *met;        /* by holder: the last row that listed it, or NONE */
    Interner row_keys;   /* a row of the cores, then the lookaheads of those carriers */
    IntVec rows;         /* by that key's number: the row in the automaton */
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

static const IntVec *sources_of_row(Builder *builder, StateId core) {
    const Automaton *cores = builder->cores;
    const int32_t row = cores->rows.at[core];
    IntVec *sources = &builder->row_sources[row];
    if (sources->count)
        return sources;
    for (int32_t t = 0; t < cores->states.at[core].shifts.count; t++) {
        const Range kernel = cores->states.at[automaton_shifts(cores, core)[t].target].kernel;
        job_charge(cores->job, kernel.count);
        for (int32_t i = kernel.first; i < kernel.first + kernel.count; i++) {
            int32_t *met = &builder->met[builder->successors->flow->item_holders[cores->items.at[i] - 1]];
            if (*met != row)
                VEC_PUSH(builder->scratch, *sources, cores->items.at[i] - 1);
            *met = row;
        }
    }
    return sources;
}

/* A long row of keywords draws on a few carriers, and leads to the same states wherever those have the same sets. */
static int32_t find_row_key(Builder *builder, StateId core) {
    const Successors *successors = builder->successors;
    const IntVec *sources = sources_of_row(builder, core);
    builder->key.count = 1;
    builder->key.at[0] = builder->cores->rows.at[core];
    for (int32_t i = 0; i < sources->count; i++)
        VEC_PUSH(builder->scratch, builder->key, successors->carried[flow_carrier(successors->flow, sources->at[i])]);
    return intern_add_ints(&builder->row_keys, builder->key.at, builder->key.count);
}

static void expand(Builder *builder, StateId state) {
    int32_t key_size;
    const int32_t *key = intern_get_ints(&builder->keys, state, &key_size);
    const StateId core = key[0];
    successors_enter(builder->successors, core, key + 1);
    const int32_t degree = automaton_degree(builder->cores, core),
                  shifts = builder->cores->states.at[core].shifts.count;
    const int32_t row_key = find_row_key(builder, core), *order = successors_order(builder->successors, core);
    const bool known = row_key < builder->rows.count;
    job_charge(builder->cores->job, degree / 4);
    for (int32_t i = 0; i < degree; i++) {
        if (known && order[i] < shifts)
            continue;
        const Transition transition = automaton_transition(builder->cores, core, order[i]);
        builder->key.count = 1;
        builder->key.at[0] = transition.target;
        successors_lookaheads(builder->successors, transition.target, &builder->key);
        builder->row[order[i]] = (Transition){transition.symbol, state_for_key(builder)};
    }
    if (!known)
        VEC_PUSH(builder->scratch, builder->rows, automaton_add_row(builder->automaton, builder->row, shifts));
    automaton_set_row(builder->automaton, state, builder->rows.at[row_key], builder->row + shifts, degree - shifts);
    add_reductions(builder, state, core);
}

void lr1_build(Automaton *automaton, const Automaton *cores) {
    const Grammar *grammar = automaton->grammar;
    Arena *scratch = arena_new(automaton->job);
    Builder builder = {.automaton = automaton,
                       .cores = cores,
                       .successors = successors_new(scratch, cores, automaton->sets),
                       .keys = intern_new(scratch),
                       .row = ARENA_NEW(scratch, Transition, grammar->symbol_count),
                       .scratch = scratch,
                       .row_sources = ARENA_NEW(scratch, IntVec, cores->shift_rows.count),
                       .met = ints_filled(scratch, grammar->symbol_count + grammar->item_count, NONE),
                       .row_keys = intern_new(scratch)};
    ints_append(automaton->arena, &automaton->items, cores->items.at, cores->items.count);
    VEC_PUSH(scratch, builder.key, 0);
    VEC_PUSH(scratch, builder.key, setpool_with(automaton->sets, EMPTY_SET, grammar->end));
    state_for_key(&builder);
    for (StateId state = 0; state < automaton->states.count; state++)
        expand(&builder, state);
    arena_release(scratch);
}
