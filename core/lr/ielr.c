/* IELR(1) (Denny and Malloy, 2010): LALR(1)'s states, split only where merging them would change what the parser does.
 */
#include "lr/annotations.h"

/* A copy of an LR(0) state. The first copy of each has the core's own number. */
typedef struct {
    StateId core;
    int32_t lookaheads; /* in the splitter's, one set a kernel item; NONE until a transition leads here */
    int32_t targets;    /* in the splitter's, one copy for each of the core's routes */
    int32_t sibling;    /* the next copy of the same core, in a ring */
    bool queued;
} Copy;

typedef struct {
    Arena *arena;
    const Automaton *cores;
    Successors *successors;
    Annotations *annotations;
    Digraph routes; /* from a core to the indexes of its transitions into annotated cores; no other core is split */
    VEC(Copy) copies;
    IntVec lookaheads, targets, queue, incoming;
} Splitter;

static bool is_annotated(const Splitter *splitter, StateId core) {
    return digraph_degree(&splitter->annotations->of_core, core) > 0;
}

static Digraph find_routes(const Splitter *splitter) {
    const Automaton *cores = splitter->cores;
    bool *plain = ARENA_NEW(splitter->arena, bool, cores->shift_rows.count); /* by row: known to hold no route */
    EdgeVec edges = {0};
    for (StateId core = 0; core < cores->states.count; core++) {
        const int32_t shifts = cores->states.at[core].shifts.count, degree = automaton_degree(cores, core);
        const int32_t row = cores->rows.at[core], first = plain[row] ? shifts : 0, before = edges.count;
        job_charge(cores->job, degree - first);
        for (int32_t i = first; i < degree; i++)
            if (is_annotated(splitter, automaton_transition(cores, core, i).target))
                VEC_PUSH(splitter->arena, edges, (Edge){core, i});
        plain[row] = edges.count == before || edges.at[before].to >= shifts;
    }
    return digraph_new(splitter->arena, cores->states.count, &edges);
}

static int32_t add_copy(Splitter *splitter, StateId core) {
    const int32_t copy = splitter->copies.count;
    job_charge(splitter->cores->job, 4 + digraph_degree(&splitter->routes, core));
    VEC_PUSH(splitter->arena, splitter->copies, (Copy){core, NONE, splitter->targets.count, copy, false});
    DIGRAPH_EACH (route, splitter->routes, core)
        VEC_PUSH(splitter->arena, splitter->targets, automaton_transition(splitter->cores, core, *route).target);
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
    int32_t place = copy.targets;
    job_charge(splitter->cores->job, 1 + digraph_degree(&splitter->routes, copy.core));
    DIGRAPH_EACH (route, splitter->routes, copy.core) {
        if (place == copy.targets)
            successors_enter(splitter->successors, copy.core, splitter->lookaheads.at + copy.lookaheads);
        find_incoming(splitter, automaton_transition(splitter->cores, copy.core, *route).target);
        const int32_t chosen = choose_copy(splitter, splitter->targets.at[place]);
        splitter->targets.at[place++] = chosen;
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
typedef struct {
    const Splitter *splitter;
    Automaton *automaton;
    StateId *states; /* by copy, or NONE */
    IntVec reached;  /* by state: its copy */
    int32_t *rows;   /* by row of the cores that holds no route: the same in the automaton, or NONE */
    Transition *row; /* scratch */
    int32_t *fresh;  /* scratch: the indexes of the transitions to copies that are no states yet */
} Numbering;

/* Fills `row` from index `first` on. */
static void number_targets(Numbering *numbering, const Copy *copy, int32_t first) {
    const Splitter *splitter = numbering->splitter;
    const int32_t degree = automaton_degree(splitter->cores, copy->core);
    Transition *row = numbering->row;
    int32_t fresh = 0, place = copy->targets;
    job_charge(splitter->cores->job, 8 + 2 * (int64_t)(degree - first));
    for (int32_t i = first; i < degree; i++)
        row[i] = automaton_transition(splitter->cores, copy->core, i);
    DIGRAPH_EACH (route, splitter->routes, copy->core)
        row[*route].target = splitter->targets.at[place++];
    for (int32_t i = first; i < degree; i++) {
        if (numbering->states[row[i].target] == NONE)
            numbering->fresh[fresh++] = i;
        else
            row[i].target = numbering->states[row[i].target];
    }
    successors_sort(splitter->successors, copy->core, numbering->fresh, fresh);
    for (int32_t i = 0; i < fresh; i++) {
        Action *target = &row[numbering->fresh[i]].target;
        numbering->states[*target] = numbering->reached.count;
        VEC_PUSH(splitter->arena, numbering->reached, *target);
        *target = numbering->reached.count - 1;
    }
}

static void number_state(Numbering *numbering, StateId state) {
    const Splitter *splitter = numbering->splitter;
    const Digraph *routes = &splitter->routes;
    const Copy *copy = &splitter->copies.at[numbering->reached.at[state]];
    const LrState *core = &splitter->cores->states.at[copy->core];
    int32_t *known = &numbering->rows[splitter->cores->rows.at[copy->core]], row = *known;
    number_targets(numbering, copy, row == NONE ? 0 : core->shifts.count);
    if (row == NONE)
        row = automaton_add_row(numbering->automaton, numbering->row, core->shifts.count);
    if (!digraph_degree(routes, copy->core) || routes->targets[routes->starts[copy->core]] >= core->shifts.count)
        *known = row;
    add_state(numbering->automaton, splitter->cores, copy->core);
    automaton_set_row(numbering->automaton, state, row, numbering->row + core->shifts.count, core->gotos.count);
}

static void number_states(const Splitter *splitter, Automaton *automaton) {
    Arena *arena = splitter->arena;
    const int32_t symbols = automaton->grammar->symbol_count;
    Numbering numbering = {.splitter = splitter,
                           .automaton = automaton,
                           .states = ints_filled(arena, splitter->copies.count, NONE),
                           .rows = ints_filled(arena, splitter->cores->shift_rows.count, NONE),
                           .row = ARENA_NEW(arena, Transition, symbols),
                           .fresh = ARENA_NEW(arena, int32_t, symbols)};
    VEC_PUSH(arena, numbering.reached, numbering.states[0] = 0);
    for (StateId state = 0; state < numbering.reached.count; state++)
        number_state(&numbering, state);
}

void ielr_build(Automaton *automaton, Automaton *cores, PrecedenceUse precedence) {
    lalr_lookaheads(cores);
    lr_resolve(cores, precedence);
    Arena *scratch = arena_new(automaton->job);
    Splitter splitter = {.arena = scratch, .cores = cores, .successors = successors_new(scratch, cores, cores->sets)};
    splitter.annotations = annotations_new(scratch, cores, &splitter.successors->follows, precedence);
    splitter.routes = find_routes(&splitter);
    split(&splitter);
    number_states(&splitter, automaton);
    arena_release(scratch);
    lalr_lookaheads(automaton);
}
