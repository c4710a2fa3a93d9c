/* IELR(1) (Denny and Malloy, 2010): LALR(1)'s states, split only where merging them would change what the parser does.
 */
#include "lr/annotations.h"

/* A copy of an LR(0) state. The first copy of each has the core's own number. */
typedef struct {
    StateId core;
    int32_t lookaheads; /* in the splitter's, one set a kernel item; NONE until a transition leads here */
    int32_t targets;    /* in the splitter's, one copy a transition */
    int32_t sibling;    /* the next copy of the same core, in a ring */
    bool queued;
} Copy;

typedef struct {
    Arena *arena;
    const Automaton *cores;
    Successors *successors;
    Annotations *annotations;
    VEC(Copy) copies;
    IntVec lookaheads, targets, queue, incoming;
} Splitter;

static bool is_annotated(const Splitter *splitter, StateId core) {
    return digraph_degree(&splitter->annotations->of_core, core) > 0;
}

static int32_t add_copy(Splitter *splitter, StateId core) {
    const int32_t degree = automaton_degree(splitter->cores, core), copy = splitter->copies.count;
    job_charge(splitter->cores->job, 4 + degree);
    VEC_PUSH(splitter->arena, splitter->copies, (Copy){core, NONE, splitter->targets.count, copy, false});
    for (int32_t i = 0; i < degree; i++)
        VEC_PUSH(splitter->arena, splitter->targets, automaton_transition(splitter->cores, core, i).target);
    return copy;
}

/* Gives the copy the incoming lookaheads. If any is new, its successors must be looked at again. */
static void absorb(Splitter *splitter, int32_t index) {
    Copy *copy = &splitter->copies.at[index];
    bool changed = copy->lookaheads == NONE;
    if (changed) {
        copy->lookaheads = splitter->lookaheads.count;
        ints_append(splitter->arena, &splitter->lookaheads, splitter->incoming.at, splitter->incoming.count);
    }
    for (int32_t i = 0; i < splitter->incoming.count; i++) {
        SetId *set = &splitter->lookaheads.at[copy->lookaheads + i];
        const SetId united = setpool_union(splitter->cores->sets, *set, splitter->incoming.at[i]);
        changed |= united != *set;
        *set = united;
    }
    if (changed && !copy->queued)
        VEC_PUSH(splitter->arena, splitter->queue, index);
    copy->queued |= changed;
}

/* A copy that can take the incoming lookaheads: `current` if it can, else a sibling, else a new one. */
static int32_t choose_copy(Splitter *splitter, int32_t current) {
    const StateId core = splitter->copies.at[current].core;
    for (int32_t index = current;; index = splitter->copies.at[index].sibling) {
        const Copy copy = splitter->copies.at[index];
        if (copy.lookaheads == NONE ||
            annotations_allow_merge(splitter->annotations, core, splitter->lookaheads.at + copy.lookaheads,
                                    splitter->incoming.at))
            return index;
        if (copy.sibling == current) {
            const int32_t fresh = add_copy(splitter, core);
            splitter->copies.at[fresh].sibling = current;
            return splitter->copies.at[index].sibling = fresh;
        }
    }
}

static void find_incoming(Splitter *splitter, StateId target) {
    SetPool *sets = splitter->cores->sets;
    const SetId *relevant = splitter->annotations->relevant + splitter->cores->states.at[target].kernel.first;
    splitter->incoming.count = 0;
    successors_lookaheads(splitter->successors, target, &splitter->incoming);
    for (int32_t i = 0; i < splitter->incoming.count; i++)
        splitter->incoming.at[i] = setpool_intersection(sets, splitter->incoming.at[i], relevant[i]);
}

static void route_transitions(Splitter *splitter, int32_t index) {
    splitter->copies.at[index].queued = false;
    const Copy copy = splitter->copies.at[index];
    const int32_t degree = automaton_degree(splitter->cores, copy.core);
    bool entered = false;
    job_charge(splitter->cores->job, degree);
    for (int32_t i = 0; i < degree; i++) {
        const StateId target = automaton_transition(splitter->cores, copy.core, i).target;
        if (!is_annotated(splitter, target))
            continue;
        if (!entered)
            successors_enter(splitter->successors, copy.core, splitter->lookaheads.at + copy.lookaheads);
        entered = true;
        find_incoming(splitter, target);
        const int32_t chosen = choose_copy(splitter, splitter->targets.at[copy.targets + i]);
        splitter->targets.at[copy.targets + i] = chosen;
        absorb(splitter, chosen);
    }
}

static void split(Splitter *splitter) {
    const Automaton *cores = splitter->cores;
    for (StateId core = 0; core < cores->states.count; core++)
        add_copy(splitter, core);
    for (StateId core = 0; core < cores->states.count; core++) {
        if (core > 0 && is_annotated(splitter, core))
            continue;
        splitter->incoming.count = 0;
        for (int32_t i = 0; i < cores->states.at[core].kernel.count; i++)
            VEC_PUSH(splitter->arena, splitter->incoming, EMPTY_SET);
        absorb(splitter, core);
    }
    for (int32_t i = 0; i < splitter->queue.count; i++)
        route_transitions(splitter, splitter->queue.at[i]);
}

static void add_state(Automaton *automaton, const Automaton *cores, StateId core) {
    const LrState *data = &cores->states.at[core];
    VEC_PUSH(automaton->arena, automaton->states,
             (LrState){.kernel = {automaton->items.count, data->kernel.count},
                       .reductions = {automaton->reductions.count, data->reductions.count}});
    ints_append(automaton->arena, &automaton->items, cores->items.at + data->kernel.first, data->kernel.count);
    for (int32_t i = data->reductions.first; i < data->reductions.first + data->reductions.count; i++)
        VEC_PUSH(automaton->arena, automaton->reductions, (Reduction){cores->reductions.at[i].rule, EMPTY_SET});
}

/* The copies that can still be reached become states, in the textbook's order. */
static void number_states(const Splitter *splitter, Automaton *automaton) {
    const Automaton *cores = splitter->cores;
    StateId *states = ints_filled(splitter->arena, splitter->copies.count, NONE);
    Transition *row = ARENA_NEW(splitter->arena, Transition, cores->grammar->symbol_count);
    IntVec reached = {0};
    VEC_PUSH(splitter->arena, reached, states[0] = 0);
    for (StateId state = 0; state < reached.count; state++) {
        const Copy *copy = &splitter->copies.at[reached.at[state]];
        const int32_t degree = automaton_degree(cores, copy->core),
                      *order = successors_order(splitter->successors, copy->core);
        job_charge(cores->job, 8 + 2 * (int64_t)degree);
        for (int32_t i = 0; i < degree; i++) {
            const int32_t target = splitter->targets.at[copy->targets + order[i]];
            if (states[target] == NONE) {
                states[target] = reached.count;
                VEC_PUSH(splitter->arena, reached, target);
            }
            row[order[i]] = (Transition){automaton_transition(cores, copy->core, order[i]).symbol, states[target]};
        }
        add_state(automaton, cores, copy->core);
        automaton_set_transitions(automaton, state, row, degree);
    }
}

void ielr_build(Automaton *automaton, Automaton *cores, PrecedenceUse precedence) {
    lalr_lookaheads(cores);
    lr_resolve(cores, precedence);
    Arena *scratch = arena_new(automaton->job);
    Splitter splitter = {.arena = scratch, .cores = cores, .successors = successors_new(scratch, cores, cores->sets)};
    splitter.annotations = annotations_new(scratch, cores, &splitter.successors->follows, precedence);
    splitter.targets = (IntVec){ARENA_NEW(scratch, int32_t, cores->gotos.count), 0, cores->gotos.count};
    split(&splitter);
    number_states(&splitter, automaton);
    arena_release(scratch);
    lalr_lookaheads(automaton);
}
