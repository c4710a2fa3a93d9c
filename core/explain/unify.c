/* Proves an ambiguity by running two parsers from a conflict, one for each action, until their stacks are equal again.
 *
 * This is the product search of Isradisaikul and Myers (2015), on states rather than items, so that a closure costs
 * nothing. Both parsers shift the same symbols, nonterminals too, and between shifts each may reduce. They start with
 * the conflict's state alone; what lies under it is chosen only when a reduction uncovers it. */
#include "explain/unifier.h"

/* The search takes the pair that has the least cost so far plus the estimate for the rest. */
enum {
    COST_EMPTY = 1, /* a reduction by an empty rule, which could go on for ever; others are free */
    COST_SHIFT = 4,
    COST_UNCOVER = 1,     /* for each symbol */
    COST_DETOUR = 20,     /* uncovering a state that is not in the guide; again for each earlier one that acts alike */
    COST_OPTIONAL = 24,   /* a shift that neither parser needs for closing a rule */
    COST_IDLE = 40,       /* on top of that, if both enter one state: then they only do the same */
    COST_TERMINAL = 3,    /* and if it is a terminal, since a nonterminal stands for many */
    ESTIMATE_MISSING = 6, /* for each symbol that an open rule still needs */
    ESTIMATE_APART = 2,   /* for each entry that the stacks do not share, under the symbols that they do */
    ESTIMATE_UNSHIFTED = 30, /* while the conflict's token is still to come */
};

enum { SYMBOLS_A_STEP = 8 };

static int32_t pop(const Unifier *unifier, int32_t stack, int32_t count) {
    for (; count > 0 && stack != NONE; count--)
        stack = entry_at(unifier, stack).under;
    return stack;
}

/* About how many symbols it takes to close all rules that are open on the stack. */
static int32_t count_missing(const Unifier *unifier, Entry entry) {
    const Grammar *grammar = unifier->graph->grammar;
    int32_t count, least = INT32_MAX;
    const ItemId *kernel = graph_kernel(unifier->graph, entry.state, &count);
    for (int32_t i = 0; i < count; i++) {
        const int32_t start = pop(unifier, entry.under, grammar_dot(grammar, kernel[i]) - 1);
        int32_t missing = start == NONE ? 0 : int_max(unifier->measures.at[start].missing - 1, 0);
        const SymbolId *rest = grammar->items + kernel[i], *symbol = rest;
        for (; *symbol >= 0 && missing < least; symbol++)
            missing += !grammar->nullable[*symbol];
        least = int_min(least, missing);
        job_charge(unifier->job, 4 + (grammar_dot(grammar, kernel[i]) + (symbol - rest)) / SYMBOLS_A_STEP);
    }
    return least;
}

static int32_t push(Unifier *unifier, int32_t under, StateId state) {
    const Entry entry = {under, state};
    const int32_t index = intern_add(&unifier->entries, &entry, sizeof entry);
    job_charge(unifier->job, 4);
    if (index == unifier->measures.count)
        VEC_PUSH(unifier->scratch, unifier->measures,
                 (Measure){under == NONE ? 1 : unifier->measures.at[under].height + 1, count_missing(unifier, entry)});
    return index;
}

static int32_t estimate(const Unifier *unifier, const Pair *pair) {
    const Measure *measures = unifier->measures.at;
    int32_t a = pair->stacks[0], b = pair->stacks[1], apart = 0;
    while (a != b && entry_at(unifier, a).under != NONE && entry_at(unifier, b).under != NONE &&
           graph_symbol(unifier->graph, entry_at(unifier, a).state) ==
               graph_symbol(unifier->graph, entry_at(unifier, b).state)) {
        a = entry_at(unifier, a).under;
        b = entry_at(unifier, b).under;
        job_charge(unifier->job, 2);
    }
    for (; a != b; apart++) {
        int32_t *higher = measures[a].height > measures[b].height ? &a : &b;
        *higher = entry_at(unifier, *higher).under;
    }
    job_charge(unifier->job, apart);
    const int32_t missing = int_max(measures[pair->stacks[0]].missing, measures[pair->stacks[1]].missing);
    return ESTIMATE_APART * apart + ESTIMATE_MISSING * int_max(missing - int_max(measures[a].missing - 1, 0), 0) +
           (pair->shifted ? 0 : ESTIMATE_UNSHIFTED);
}

static void reach(Unifier *unifier, Pair pair, Move move) {
    const int32_t index = intern_add(&unifier->pairs, &pair, sizeof pair);
    job_charge(unifier->job, 12);
    if (index < unifier->moves.count)
        return;
    VEC_PUSH(unifier->scratch, unifier->moves, move);
    if (pair.shifted && pair.stacks[0] == pair.stacks[1] && unifier->proof == NONE)
        unifier->proof = index;
    heap_push(&unifier->heap, move.cost + estimate(unifier, &pair), index);
}

/* The stack with its lowest entry replaced by `floor`, whose top is the same state. */
static int32_t rebase(Unifier *unifier, int32_t stack, int32_t floor) {
    unpack(unifier, stack);
    for (int32_t i = unifier->states.count - 2; i >= 0; i--)
        floor = push(unifier, floor, unifier->states.at[i]);
    return floor;
}

/* `under` is what the reduction uncovers. */
static void finish_reduction(Unifier *unifier, Pair pair, Move move, int32_t under) {
    const SymbolId lhs = unifier->graph->grammar->rules[move.what].lhs;
    const int32_t stack = push(unifier, under, graph_next(unifier->graph, entry_at(unifier, under).state, lhs));
    pair.stacks[0] = move.kind == MOVE_REDUCE_SECOND ? pair.stacks[0] : stack;
    pair.stacks[1] = move.kind == MOVE_REDUCE_FIRST ? pair.stacks[1] : stack;
    reach(unifier, pair, move);
}

static void uncover_one(Unifier *unifier, Uncovering uncovering, StateId base) {
    const StateGraph *graph = unifier->graph;
    const int32_t under = push(unifier, NONE, base), other = uncovering.move.kind == MOVE_REDUCE_FIRST;
    const SymbolId *rhs = grammar_rhs(graph->grammar, uncovering.move.what);
    int32_t floor = under;
    for (int32_t k = 0; k < uncovering.depth; k++)
        floor = push(unifier, floor, graph_next(graph, entry_at(unifier, floor).state, rhs[k]));
    if (uncovering.move.kind != MOVE_REDUCE_BOTH)
        uncovering.pair.stacks[other] = rebase(unifier, uncovering.pair.stacks[other], floor);
    uncovering.move.origin = rebase(unifier, uncovering.move.origin, floor);
    finish_reduction(unifier, uncovering.pair, uncovering.move, under);
}

/* From each number of detours to the states that can lie that deep under `lowest`. */
static Digraph rank_bases(Unifier *unifier, StateId lowest, int32_t depth, SymbolId lhs, StateId guided) {
    const int32_t index = intern_add_ints(&unifier->asked, (const int32_t[]){lowest, depth, lhs, guided}, 4);
    if (index < unifier->rankings.count)
        return unifier->rankings.at[index];
    const IntVec *bases = &unifier->bases;
    EdgeVec edges = {0};
    int32_t most = 0;
    graph_go_back(unifier->scratch, unifier->graph, lowest, depth, unifier->marks, &unifier->bases);
    for (int32_t i = 0; i < bases->count; i++) {
        const StateId base = bases->at[i];
        const int32_t detours = base == guided ? 0 : ++unifier->alike[graph_next(unifier->graph, base, lhs)];
        most = int_max(most, detours);
        VEC_PUSH(unifier->scratch, edges, (Edge){detours, base});
    }
    for (int32_t i = 0; i < bases->count; i++)
        unifier->alike[graph_next(unifier->graph, bases->at[i], lhs)] = 0;
    VEC_PUSH(unifier->scratch, unifier->rankings, digraph_new(unifier->scratch, most + 1, &edges));
    return VEC_LAST(unifier->rankings);
}

static void uncover(Unifier *unifier, Uncovering uncovering) {
    unpack(unifier, uncovering.move.origin);
    const SymbolId lhs = unifier->graph->grammar->rules[uncovering.move.what].lhs;
    const int32_t place = unifier->guide->count - unifier->states.count - uncovering.depth;
    const Digraph bases = rank_bases(unifier, VEC_LAST(unifier->states), uncovering.depth, lhs,
                                     place < 0 ? NONE : unifier->guide->at[place]);
    DIGRAPH_EACH (base, bases, uncovering.detours)
        uncover_one(unifier, uncovering, *base);
    if (++uncovering.detours == bases.node_count)
        return;
    uncovering.move.cost += COST_DETOUR;
    heap_push(&unifier->heap, uncovering.move.cost + estimate(unifier, &uncovering.pair), ~unifier->uncoverings.count);
    VEC_PUSH(unifier->scratch, unifier->uncoverings, uncovering);
}

static void reduce(Unifier *unifier, Pair pair, Move move) {
    const int32_t stack = pair.stacks[move.kind == MOVE_REDUCE_SECOND],
                  length = unifier->graph->grammar->rules[move.what].length;
    const int32_t height = unifier->measures.at[stack].height;
    move.cost += (length ? 0 : COST_EMPTY) + COST_UNCOVER * int_max(length - height + 1, 0);
    if (length < height)
        finish_reduction(unifier, pair, move, pop(unifier, stack, length));
    else
        uncover(unifier, (Uncovering){pair, move, length - height + 1, 0});
}

static void try_reductions(Unifier *unifier, Pair pair, Move move, MoveKind kind) {
    const LrTable *table = unifier->graph->table;
    const Range reductions =
        table->states.at[entry_at(unifier, pair.stacks[kind == MOVE_REDUCE_SECOND]).state].reductions;
    const SetId allowed = pair.next;
    if (kind == MOVE_REDUCE_SECOND)
        pair.phase = PHASE_SECOND_REDUCES;
    move.kind = kind;
    for (int32_t i = reductions.first; i < reductions.first + reductions.count; i++) {
        const Word *lookaheads = lr_set(table, table->reductions.at[i].lookaheads);
        Word *both = setpool_begin(unifier->sets, allowed);
        for (int32_t w = 0; w < table->set_words; w++)
            both[w] &= lookaheads[w];
        pair.next = setpool_end(unifier->sets);
        move.what = table->reductions.at[i].rule;
        if (pair.next != EMPTY_SET)
            reduce(unifier, pair, move);
    }
}

static bool can_come_next(const Unifier *unifier, const Pair *pair, SymbolId symbol) {
    const GrammarSets *sets = &unifier->nursery->sets;
    const Word *first = setpool_get(sets->pool, sets->first[symbol]), *next = setpool_get(unifier->sets, pair->next);
    if (grammar_is_terminal(unifier->graph->grammar, symbol))
        return bitset_has(next, symbol);
    for (int32_t w = 0; pair->shifted && w < sets->pool->words; w++)
        if (first[w] & next[w])
            return true;
    return false;
}

/* Whether entering the state only opens a rule, or lengthens a phrase that was whole: `E + •`. */
static bool is_optional(const StateGraph *graph, StateId state) {
    const Grammar *grammar = graph->grammar;
    int32_t count;
    const ItemId *kernel = graph_kernel(graph, state, &count);
    job_charge(graph->job, count);
    for (int32_t i = 0; i < count; i++) {
        const int32_t dot = grammar_dot(grammar, kernel[i]);
        if (dot > 2 || (dot == 2 && grammar->items[kernel[i] - 2] != grammar_item_lhs(grammar, kernel[i])))
            return false;
    }
    return true;
}

/* Shifts what both parsers can. True if it put some shift off. */
static bool try_shifts(Unifier *unifier, const Pair *pair, Move move, const Transition *all, Range first,
                       Range second) {
    const int32_t cost = move.cost + COST_SHIFT;
    bool put_off = false;
    job_charge(unifier->job, (first.count + second.count) / 2);
    for (int32_t i = first.first, k = second.first; i < first.first + first.count; i++) {
        while (k < second.first + second.count && all[k].symbol < all[i].symbol)
            k++;
        if (k == second.first + second.count)
            break;
        if (all[k].symbol != all[i].symbol || !action_shifts(all[i].target) || !action_shifts(all[k].target) ||
            !can_come_next(unifier, pair, all[i].symbol))
            continue;
        const bool optional =
            pair->shifted && is_optional(unifier->graph, all[i].target) && is_optional(unifier->graph, all[k].target);
        put_off |= optional;
        if (optional != (pair->phase == PHASE_OPTIONAL_SHIFTS))
            continue;
        move.kind = MOVE_SHIFT;
        move.what = all[i].symbol;
        move.cost = cost + (optional && all[i].target == all[k].target ? COST_IDLE : 0) +
                    (optional && grammar_is_terminal(unifier->graph->grammar, move.what) ? COST_TERMINAL : 0);
        const int32_t a = push(unifier, pair->stacks[0], all[i].target),
                      b = push(unifier, pair->stacks[1], all[k].target);
        reach(unifier, (Pair){{a, b}, unifier->anything, PHASE_FIRST_REDUCES, true}, move);
    }
    return put_off;
}

static void take_action(Unifier *unifier, Pair pair, Move move) {
    const bool second = pair.phase == PHASE_SECOND_ACTION;
    /* A parser whose action is the shift must wait for the other. */
    pair.phase = (int16_t)(!second                           ? PHASE_SECOND_ACTION
                           : unifier->rivals->actions[0] > 0 ? PHASE_SECOND_REDUCES
                                                             : PHASE_FIRST_REDUCES);
    move.kind = second ? MOVE_REDUCE_SECOND : MOVE_REDUCE_FIRST;
    move.what = action_rule(unifier->rivals->actions[second]);
    reduce(unifier, pair, move);
}

static void expand(Unifier *unifier, int32_t index) {
    const LrTable *table = unifier->graph->table;
    Pair pair;
    memcpy(&pair, intern_get(&unifier->pairs, index).at, sizeof pair);
    const Move move = {index, MOVE_NONE, NONE, unifier->moves.at[index].origin, unifier->moves.at[index].cost};
    const StateId tops[] = {entry_at(unifier, pair.stacks[0]).state, entry_at(unifier, pair.stacks[1]).state};
    const bool joined = pair.stacks[0] == pair.stacks[1];
    if (pair.phase < PHASE_FIRST_REDUCES) {
        take_action(unifier, pair, move);
        return;
    }
    if (joined && graph_next(unifier->graph, tops[0], unifier->rivals->token) == ACTION_ACCEPT)
        unifier->proof = index;
    if (pair.phase == PHASE_FIRST_REDUCES)
        try_reductions(unifier, pair, move, joined ? MOVE_REDUCE_BOTH : MOVE_REDUCE_FIRST);
    if (pair.phase != PHASE_OPTIONAL_SHIFTS && (!joined || pair.phase == PHASE_SECOND_REDUCES))
        try_reductions(unifier, pair, move,
                       joined && unifier->rivals->actions[0] < 0 ? MOVE_REDUCE_BOTH : MOVE_REDUCE_SECOND);
    const LrState *first = &table->states.at[tops[0]], *second = &table->states.at[tops[1]];
    bool put_off = try_shifts(unifier, &pair, move, table->gotos.at, first->gotos, second->gotos);
    put_off |= try_shifts(unifier, &pair, move, table->shifts.at, first->shifts, second->shifts);
    if (put_off && pair.phase != PHASE_OPTIONAL_SHIFTS) {
        pair.phase = PHASE_OPTIONAL_SHIFTS;
        reach(unifier, pair, (Move){index, MOVE_NONE, NONE, move.origin, move.cost + COST_OPTIONAL});
    }
}

Unified unify(Nursery *nursery, const Rivals *rivals, const IntVec *guide) {
    Arena *scratch = arena_new(nursery->job);
    const int32_t states = rivals->graph->table->states.count;
    Unifier unifier = {.job = nursery->job,
                       .scratch = scratch,
                       .nursery = nursery,
                       .rivals = rivals,
                       .graph = rivals->graph,
                       .sets = setpool_new(scratch, nursery->grammar->terminal_count),
                       .entries = intern_new(scratch),
                       .pairs = intern_new(scratch),
                       .asked = intern_new(scratch),
                       .heap.arena = scratch,
                       .guide = guide,
                       .marks = ARENA_NEW(scratch, bool, states),
                       .alike = ARENA_NEW(scratch, int32_t, states),
                       .proof = NONE};
    memset(setpool_begin(unifier.sets, EMPTY_SET), 0xFF, (size_t)unifier.sets->words * sizeof(Word));
    unifier.anything = setpool_end(unifier.sets);
    const int32_t origin = push(&unifier, NONE, rivals->state);
    const Phase phase = rivals->actions[0] > 0 ? PHASE_SECOND_ACTION : PHASE_FIRST_ACTION;
    reach(&unifier,
          (Pair){{origin, origin}, setpool_with(unifier.sets, EMPTY_SET, rivals->token), (int16_t)phase, false},
          (Move){NONE, MOVE_NONE, NONE, origin, 0});
    while (unifier.heap.entries.count && unifier.proof == NONE) {
        const int32_t next = heap_pop(&unifier.heap).value;
        if (next < 0)
            uncover(&unifier, unifier.uncoverings.at[~next]);
        else
            expand(&unifier, next);
    }
    const Unified unified = unifier.proof == NONE ? (Unified){0} : unifier_replay(&unifier);
    arena_release(scratch);
    return unified;
}
