/* The LR(0) automaton (Aho, Lam, Sethi and Ullman, section 4.6), breadth first. */
#include "lr/automaton.h"
#include "lr/closure.h"

typedef struct {
    Automaton *automaton;
    Arena *scratch;
    Closure *closure;
    Interner kernels;     /* of two items or more */
    IntVec kernel_states; /* by their number in `kernels` */
    StateId *lone_states; /* by item: the state whose kernel is that item alone, the most common kind */
    ItemId *moved;        /* the kernels of the current state's successors */
    Range *buckets;       /* by symbol: its part of `moved` */
    StateId *targets;     /* by symbol */
    IntVec symbols;       /* that follow a dot in the current state, in the order in which they first do */
    Transition *row;
    IntVec completed;
    Word *present; /* `symbols` as a set, to sort them by */
} Builder;

static StateId add_state(Automaton *automaton, const ItemId *kernel, int32_t count) {
    VEC_PUSH(automaton->arena, automaton->states,
             (LrState){.kernel = {automaton->items.count, count}, .lookaheads = NONE});
    ints_append(automaton->arena, &automaton->items, kernel, count);
    return automaton->states.count - 1;
}

static StateId state_for(Builder *builder, ItemId *kernel, int32_t count) {
    if (count == 1) {
        if (!builder->lone_states[kernel[0]])
            builder->lone_states[kernel[0]] = add_state(builder->automaton, kernel, 1);
        return builder->lone_states[kernel[0]];
    }
    bool sorted = true;
    for (int32_t i = 1; i < count; i++)
        sorted &= kernel[i - 1] < kernel[i];
    if (!sorted)
        ints_sort(builder->automaton->job, kernel, count);
    const int32_t id = intern_add_ints(&builder->kernels, kernel, count);
    if (id == builder->kernel_states.count)
        VEC_PUSH(builder->scratch, builder->kernel_states, add_state(builder->automaton, kernel, count));
    return builder->kernel_states.at[id];
}

static void move_dots(Builder *builder) {
    const Grammar *grammar = builder->automaton->grammar;
    builder->symbols.count = builder->completed.count = 0;
    for (int32_t i = 0; i < builder->closure->count; i++) {
        const ItemId item = builder->closure->items[i];
        const SymbolId symbol = grammar->items[item];
        if (symbol < 0) {
            if (grammar->item_rules[item] != 0)
                VEC_PUSH(builder->scratch, builder->completed, grammar->item_rules[item]);
            continue;
        }
        Range *bucket = &builder->buckets[symbol];
        if (bucket->count == 0)
            builder->symbols.at[builder->symbols.count++] = symbol;
        builder->moved[bucket->first + bucket->count++] = item + 1;
    }
}

static void sort_row(Builder *builder) {
    const int32_t words = bitset_words(builder->automaton->grammar->symbol_count);
    IntVec *symbols = &builder->symbols;
    if (symbols->count * 4 < words) {
        ints_sort(builder->automaton->job, symbols->at, symbols->count);
    } else {
        for (int32_t i = 0; i < symbols->count; i++)
            bitset_add(builder->present, symbols->at[i]);
        symbols->count = 0;
        BITSET_EACH (symbol, builder->present, words)
            symbols->at[symbols->count++] = symbol;
        bitset_clear(builder->present, words);
    }
    for (int32_t i = 0; i < symbols->count; i++)
        builder->row[i] = (Transition){symbols->at[i], builder->targets[symbols->at[i]]};
}

static void expand(Builder *builder, StateId state) {
    Automaton *automaton = builder->automaton;
    const Range kernel = automaton->states.at[state].kernel;
    closure_compute(builder->closure, automaton->items.at + kernel.first, kernel.count);
    job_charge(automaton->job, builder->closure->count);
    move_dots(builder);
    for (int32_t i = 0; i < builder->symbols.count; i++) {
        const SymbolId symbol = builder->symbols.at[i];
        Range *bucket = &builder->buckets[symbol];
        builder->targets[symbol] = state_for(builder, builder->moved + bucket->first, bucket->count);
        bucket->count = 0;
    }
    sort_row(builder);
    automaton_set_transitions(automaton, state, builder->row, builder->symbols.count);
    ints_sort(automaton->job, builder->completed.at, builder->completed.count);
    automaton->states.at[state].reductions = (Range){automaton->reductions.count, builder->completed.count};
    for (int32_t i = 0; i < builder->completed.count; i++)
        VEC_PUSH(automaton->arena, automaton->reductions, (Reduction){builder->completed.at[i], EMPTY_SET});
}

/* Each symbol gets room for all the items that have it after the dot. */
static Range *make_buckets(Arena *scratch, const Grammar *grammar) {
    Range *buckets = ARENA_NEW(scratch, Range, grammar->symbol_count + 1);
    for (ItemId item = 0; item < grammar->item_count; item++)
        if (grammar->items[item] >= 0)
            buckets[grammar->items[item] + 1].first++;
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        buckets[symbol + 1].first += buckets[symbol].first;
    return buckets;
}

void lr0_build(Automaton *automaton) {
    const Grammar *grammar = automaton->grammar;
    Arena *scratch = arena_new(automaton->job);
    Builder builder = {.automaton = automaton,
                       .scratch = scratch,
                       .closure = closure_new(scratch, grammar),
                       .kernels = intern_new(scratch),
                       .lone_states = ARENA_NEW(scratch, StateId, grammar->item_count),
                       .moved = ARENA_NEW(scratch, ItemId, grammar->item_count),
                       .buckets = make_buckets(scratch, grammar),
                       .targets = ARENA_NEW(scratch, StateId, grammar->symbol_count),
                       .symbols = {ARENA_NEW(scratch, SymbolId, grammar->symbol_count), 0, grammar->symbol_count},
                       .row = ARENA_NEW(scratch, Transition, grammar->symbol_count),
                       .present = ARENA_NEW(scratch, Word, bitset_words(grammar->symbol_count))};
    add_state(automaton, &grammar->rules[0].first, 1);
    for (StateId state = 0; state < automaton->states.count; state++)
        expand(&builder, state);
    arena_release(scratch);
}
