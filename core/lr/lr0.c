/* The LR(0) automaton (Aho, Lam, Sethi and Ullman, section 4.6), breadth first. */
#include "lr/automaton.h"
#include "lr/fans.h"

typedef struct {
    Automaton *automaton;
    Fans *fans;
    StateId *targets;  /* by symbol: where the current state's kernel items lead; 0 where none does */
    Transition *row;   /* scratch, with room for every symbol */
    IntVec plain_rows; /* by row of moves: the shift row of the states whose kernel shifts nothing, or NONE */
} Builder;

static StateId add_state(Automaton *automaton, const ItemId *kernel, int32_t count) {
    VEC_PUSH(automaton->arena, automaton->states,
             (LrState){.kernel = {automaton->items.count, count}, .lookaheads = NONE});
    ints_append(automaton->arena, &automaton->items, kernel, count);
    return automaton->states.count - 1;
}

static StateId state_for(Builder *builder, KernelId kernel) {
    StateId *state = &builder->fans->states.at[kernel];
    if (!*state) {
        int32_t count;
        const ItemId *items = fans_kernel_items(builder->fans, &kernel, &count);
        *state = add_state(builder->automaton, items, count);
    }
    return *state;
}

/* The kernel's moves come first. One of the fan's that they took in waits for a state that makes it alone. */
static void add_successors(Builder *builder, Fan *fan) {
    Fans *fans = builder->fans;
    for (int32_t i = 0; i < fans->symbols.count; i++) {
        const SymbolId symbol = fans->symbols.at[i];
        builder->targets[symbol] = state_for(builder, fans_take_kernel(fans, symbol, fan));
    }
    int32_t kept = 0;
    for (int32_t i = 0; i < fan->waiting.count; i++) {
        const Move move = fans->waiting.at[fan->waiting.first + i];
        if (builder->targets[move.symbol])
            fans->waiting.at[fan->waiting.first + kept++] = move;
        else
            state_for(builder, move.kernel);
    }
    fan->waiting.count = kept;
}

/* Fills `row` from a row of the fan and the kernel's own sorted symbols, and returns its width. */
static int32_t merge_row(Builder *builder, int32_t fan_row, const SymbolId *own, int32_t own_count) {
    const StateId *states = builder->fans->states.at;
    Transition *row = builder->row;
    int32_t count;
    const Move *move = fans_row(builder->fans, fan_row, &count), *end = move + count;
    job_charge(builder->automaton->job, count + own_count);
    for (int32_t i = 0; i < own_count; i++) {
        for (; move < end && move->symbol < own[i]; move++)
            *row++ = (Transition){move->symbol, states[move->kernel]};
        move += move < end && move->symbol == own[i];
        *row++ = (Transition){own[i], builder->targets[own[i]]};
        builder->targets[own[i]] = 0;
    }
    for (; move < end; move++)
        *row++ = (Transition){move->symbol, states[move->kernel]};
    return (int32_t)(row - builder->row);
}

static void add_transitions(Builder *builder, StateId state, const Fan *fan) {
    Automaton *automaton = builder->automaton;
    const IntVec *own = &builder->fans->symbols;
    int32_t shifts = 0;
    fans_sort_symbols(builder->fans);
    while (shifts < own->count && grammar_is_terminal(automaton->grammar, own->at[shifts]))
        shifts++;
    while (builder->plain_rows.count <= fan->shifts)
        VEC_PUSH(builder->fans->arena, builder->plain_rows, NONE);
    int32_t row = shifts ? NONE : builder->plain_rows.at[fan->shifts];
    if (row == NONE)
        row = automaton_add_row(automaton, builder->row, merge_row(builder, fan->shifts, own->at, shifts));
    if (!shifts)
        builder->plain_rows.at[fan->shifts] = row;
    const int32_t gotos = merge_row(builder, fan->gotos, own->at + shifts, own->count - shifts);
    automaton_set_row(automaton, state, row, builder->row, gotos);
}

static void add_reductions(Builder *builder, StateId state, const Fan *fan) {
    Automaton *automaton = builder->automaton;
    Fans *fans = builder->fans;
    for (int32_t i = 0; i < fan->empty_rules.count; i++)
        VEC_PUSH(fans->arena, fans->completed, fans->empty_rules.at[fan->empty_rules.first + i]);
    ints_sort(automaton->job, fans->completed.at, fans->completed.count);
    automaton->states.at[state].reductions = (Range){automaton->reductions.count, fans->completed.count};
    for (int32_t i = 0; i < fans->completed.count; i++)
        VEC_PUSH(automaton->arena, automaton->reductions, (Reduction){fans->completed.at[i], EMPTY_SET});
}

void lr0_build(Automaton *automaton) {
    const Grammar *grammar = automaton->grammar;
    Arena *scratch = arena_new(automaton->job);
    Builder builder = {.automaton = automaton,
                       .fans = fans_new(scratch, grammar),
                       .targets = ARENA_NEW(scratch, StateId, grammar->symbol_count),
                       .row = ARENA_NEW(scratch, Transition, grammar->symbol_count)};
    VEC_PUSH(scratch, builder.plain_rows, NONE);
    add_state(automaton, &grammar->rules[0].first, 1);
    for (StateId state = 0; state < automaton->states.count; state++) {
        const Range kernel = automaton->states.at[state].kernel;
        Fan *fan = fans_find(builder.fans, automaton->items.at + kernel.first, kernel.count);
        fans_move_dots(builder.fans, automaton->items.at + kernel.first, kernel.count);
        add_successors(&builder, fan);
        add_transitions(&builder, state, fan);
        add_reductions(&builder, state, fan);
    }
    arena_release(scratch);
}
