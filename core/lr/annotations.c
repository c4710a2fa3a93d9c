/* Traces each conflict of the LALR(1) automaton back, for as long as the way into it can change its outcome. */
#include "lr/annotations.h"

#include "lr/precedence.h"

enum { NO_OUTCOME = INT32_MIN, ANY_SHIFT = ACTION_ACCEPT };

static const Annotation *annotation_at(const Annotations *annotations, int32_t index, int32_t *count) {
    const Str bytes = intern_get(&annotations->all, index);
    *count = (int32_t)((bytes.size - sizeof(Annotation)) / sizeof(Contribution));
    return (const Annotation *)(const void *)bytes.at;
}

/* A set of kernel positions, paid for as one that is about to be walked. CONTRIBUTES_ALWAYS has none. */
static const Word *positions_of(const Annotations *annotations, SetId set) {
    const SetPool *pool = annotations->follows->positions;
    const Word *positions = setpool_get(pool, set == CONTRIBUTES_ALWAYS ? EMPTY_SET : set);
    job_charge(annotations->cores->job, pool->words + bitset_count(positions, pool->words));
    return positions;
}

static void claim(Annotations *annotations, Action action) {
    VEC_PUSH(annotations->arena, annotations->claims, (Claim){.action = action});
}

/* Of the claims made since the last call. */
static Action outcome(Annotations *annotations, SymbolId token) {
    const int32_t count = annotations->claims.count;
    annotations->claims.count = 0;
    job_charge(annotations->cores->job, 4 + 2 * (int64_t)count);
    return count ? precedence_settle(annotations->cores->grammar, annotations->precedence, token,
                                     annotations->claims.at, count)
                 : NO_OUTCOME;
}

/* Sets of actions with one outcome have that outcome together too, so it is enough to add one at a time. */
static bool is_stable(Annotations *annotations, const Annotation *annotation, int32_t count) {
    Action settled = NO_OUTCOME;
    for (int32_t extra = NONE; extra < count; extra++) {
        if (extra != NONE && annotation->contributions[extra].positions == CONTRIBUTES_ALWAYS)
            continue;
        for (int32_t i = 0; i < count; i++)
            if (i == extra || annotation->contributions[i].positions == CONTRIBUTES_ALWAYS)
                claim(annotations, annotation->contributions[i].action);
        const Action action = outcome(annotations, annotation->token);
        if (extra != NONE && action != settled)
            return false;
        settled = action;
    }
    return true;
}

static Carrier carrier_of(const Automaton *cores, StateId state, ItemId item) {
    const LrState *data = &cores->states.at[state];
    const bool closure = item > 0 && grammar_dot(cores->grammar, item) == 0;
    const int32_t key = closure ? grammar_item_lhs(cores->grammar, item) : item;
    const Range range = closure ? data->gotos : data->kernel;
    int32_t low = range.first;
    for (int32_t high = range.first + range.count - 1; low < high;) {
        const int32_t middle = (low + high) / 2;
        if ((closure ? cores->gotos.at[middle].symbol : cores->items.at[middle]) < key)
            low = middle + 1;
        else
            high = middle;
    }
    job_charge(cores->job, 8);
    return closure ? low : cores->gotos.count + low;
}

/* Adds to the draft the kernel items from which `item` can get the token. False if it has the token in any case. */
static bool add_sources(const Annotations *annotations, StateId state, ItemId item, SymbolId token) {
    const Automaton *cores = annotations->cores;
    const GotoFollows *follows = annotations->follows;
    const LrState *data = &cores->states.at[state];
    const SetId *lookaheads = cores->lookaheads.at + data->lookaheads;
    const Carrier carrier = carrier_of(cores, state, item);
    if (carrier >= cores->gotos.count) {
        const int32_t position = carrier - cores->gotos.count - data->kernel.first;
        if (bitset_has(setpool_get(cores->sets, lookaheads[position]), token))
            bitset_add(follows->positions->draft, position);
        return true;
    }
    if (bitset_has(setpool_get(cores->sets, follows->always[carrier]), token))
        return false;
    const Word *inherited = positions_of(annotations, follows->from_kernel[carrier]);
    BITSET_EACH (position, inherited, follows->positions->words)
        if (bitset_has(setpool_get(cores->sets, lookaheads[position]), token))
            bitset_add(follows->positions->draft, position);
    return true;
}

/* `draft` is an Annotation as plain numbers. */
static void add_contribution(Annotations *annotations, IntVec *draft, Action action, const IntVec *items) {
    SetPool *positions = annotations->follows->positions;
    bool depends = true;
    setpool_begin(positions, EMPTY_SET);
    for (int32_t i = 0; i < items->count && depends; i++)
        depends = add_sources(annotations, draft->at[0], items->at[i], draft->at[1]);
    const SetId set = depends && items->count ? setpool_end(positions) : CONTRIBUTES_ALWAYS;
    if (set != EMPTY_SET)
        ints_append(annotations->arena, draft, (const int32_t[]){action, set}, 2);
}

static void begin_draft(Annotations *annotations, IntVec *draft, StateId core, SymbolId token) {
    draft->count = 0;
    ints_append(annotations->arena, draft, (const int32_t[]){core, token}, 2);
}

static void keep_if_unstable(Annotations *annotations, const IntVec *draft) {
    if (!is_stable(annotations, (const Annotation *)(const void *)draft->at, draft->count / 2 - 1))
        intern_add_ints(&annotations->all, draft->at, draft->count);
}

static void annotate_contests(Annotations *annotations) {
    const Automaton *cores = annotations->cores;
    IntVec draft = {0};
    for (int32_t i = 0; i < cores->contests.count; i++) {
        const Contest *contest = &cores->contests.at[i];
        begin_draft(annotations, &draft, contest->state, contest->token);
        for (int32_t k = contest->claims.first; k < contest->claims.first + contest->claims.count; k++) {
            const Action action = cores->claims.at[k].action;
            const Rule *rule = &cores->grammar->rules[action < 0 ? action_rule(action) : 0];
            ItemId completed = rule->first + rule->length;
            add_contribution(annotations, &draft, action < 0 ? action : ANY_SHIFT,
                             &(IntVec){&completed, action < 0, 1});
        }
        keep_if_unstable(annotations, &draft);
    }
}

/* A shift leads back to its row, whose node follows those of the states, and the row to the states that have it. */
static Digraph find_predecessors(Arena *arena, const Automaton *cores) {
    Arena *scratch = arena_new(cores->job);
    const int32_t states = cores->states.count;
    bool *seen = ARENA_NEW(scratch, bool, cores->shift_rows.count);
    EdgeVec edges = {0};
    for (StateId state = 0; state < states; state++) {
        const int32_t row = cores->rows.at[state], shifts = cores->states.at[state].shifts.count;
        VEC_PUSH(scratch, edges, (Edge){states + row, state});
        for (int32_t i = seen[row] ? shifts : 0; i < automaton_degree(cores, state); i++)
            VEC_PUSH(scratch, edges,
                     (Edge){automaton_transition(cores, state, i).target, i < shifts ? states + row : state});
        seen[row] = true;
    }
    const Digraph graph = digraph_new(arena, states + cores->shift_rows.count, &edges);
    arena_release(scratch);
    return graph;
}

/* `draft` and `items` are scratch. */
static void annotate_predecessor(Annotations *annotations, int32_t index, StateId predecessor, IntVec *draft,
                                 IntVec *items) {
    const SetPool *positions = annotations->follows->positions;
    int32_t count;
    const Annotation *later = annotation_at(annotations, index, &count);
    const ItemId *kernel = annotations->cores->items.at + annotations->cores->states.at[later->core].kernel.first;
    begin_draft(annotations, draft, predecessor, later->token);
    for (int32_t i = 0; i < count; i++) {
        const Word *sources = positions_of(annotations, later->contributions[i].positions);
        items->count = 0;
        BITSET_EACH (position, sources, positions->words)
            VEC_PUSH(annotations->arena, *items, kernel[position] - 1);
        add_contribution(annotations, draft, later->contributions[i].action, items);
    }
    keep_if_unstable(annotations, draft);
}

static void index_annotations(Annotations *annotations) {
    const Automaton *cores = annotations->cores;
    const SetPool *positions = annotations->follows->positions;
    EdgeVec edges = {0};
    for (int32_t index = 0, count; index < annotations->all.count; index++) {
        const Annotation *annotation = annotation_at(annotations, index, &count);
        SetId *relevant = annotations->relevant + cores->states.at[annotation->core].kernel.first;
        VEC_PUSH(annotations->arena, edges, (Edge){annotation->core, index});
        for (int32_t i = 0; i < count; i++) {
            const Word *sources = positions_of(annotations, annotation->contributions[i].positions);
            BITSET_EACH (position, sources, positions->words)
                relevant[position] = setpool_with(cores->sets, relevant[position], annotation->token);
        }
    }
    annotations->of_core = digraph_new(annotations->arena, cores->states.count, &edges);
}

Annotations *annotations_new(Arena *arena, const Automaton *cores, const GotoFollows *follows,
                             PrecedenceUse precedence) {
    Annotations *annotations = ARENA_NEW(arena, Annotations, 1);
    *annotations = (Annotations){.arena = arena,
                                 .cores = cores,
                                 .follows = follows,
                                 .precedence = precedence,
                                 .all = intern_new(arena),
                                 .relevant = ARENA_NEW(arena, SetId, cores->items.count)};
    annotate_contests(annotations);
    const Digraph predecessors = find_predecessors(arena, cores);
    IntVec draft = {0}, items = {0};
    for (int32_t index = 0, count; index < annotations->all.count; index++) {
        const StateId core = annotation_at(annotations, index, &count)->core;
        DIGRAPH_EACH (node, predecessors, core) {
            if (*node < cores->states.count)
                annotate_predecessor(annotations, index, *node, &draft, &items);
            else
                DIGRAPH_EACH (state, predecessors, *node)
                    annotate_predecessor(annotations, index, *state, &draft, &items);
        }
    }
    index_annotations(annotations);
    return annotations;
}

static Action outcome_with(Annotations *annotations, const Annotation *annotation, int32_t count,
                           const SetId *lookaheads) {
    const SetPool *positions = annotations->follows->positions;
    for (int32_t i = 0; i < count; i++) {
        const Word *sources = positions_of(annotations, annotation->contributions[i].positions);
        bool applies = annotation->contributions[i].positions == CONTRIBUTES_ALWAYS;
        BITSET_EACH (position, sources, positions->words)
            applies |= bitset_has(setpool_get(annotations->cores->sets, lookaheads[position]), annotation->token);
        if (applies)
            claim(annotations, annotation->contributions[i].action);
    }
    return outcome(annotations, annotation->token);
}

bool annotations_allow_merge(Annotations *annotations, StateId core, const SetId *first, const SetId *second) {
    const int32_t width = annotations->cores->states.at[core].kernel.count;
    job_charge(annotations->cores->job, 2 + width / 8);
    if (memcmp(first, second, (size_t)width * sizeof *first) == 0)
        return true;
    DIGRAPH_EACH (index, annotations->of_core, core) {
        int32_t count;
        const Annotation *annotation = annotation_at(annotations, *index, &count);
        const Action one = outcome_with(annotations, annotation, count, first);
        const Action other = one == NO_OUTCOME ? one : outcome_with(annotations, annotation, count, second);
        if (other != NO_OUTCOME && one != other)
            return false;
    }
    return true;
}
