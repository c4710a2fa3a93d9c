/* The storage of an automaton while it is built. */
#include "lr/automaton.h"

Automaton *automaton_new(Arena *arena, const Grammar *grammar) {
    Automaton *automaton = ARENA_NEW(arena, Automaton, 1);
    *automaton = (Automaton){.job = arena_job(arena),
                             .arena = arena,
                             .grammar = grammar,
                             .shift_rows = intern_new(arena),
                             .sets = setpool_new(arena, grammar->terminal_count)};
    return automaton;
}

void automaton_set_transitions(Automaton *automaton, StateId state, const Transition *transitions, int32_t count) {
    int32_t shifts = count;
    while (shifts > 0 && !grammar_is_terminal(automaton->grammar, transitions[shifts - 1].symbol))
        shifts--;
    const int32_t row = intern_add(&automaton->shift_rows, transitions, (size_t)shifts * sizeof *transitions);
    LrState *data = &automaton->states.at[state];
    data->shifts = (Range){automaton->shift_rows.starts.at[row] / (int32_t)sizeof *transitions, shifts};
    data->gotos = (Range){automaton->gotos.count, count - shifts};
    for (int32_t i = shifts; i < count; i++)
        VEC_PUSH(automaton->arena, automaton->gotos, transitions[i]);
}
