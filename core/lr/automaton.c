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

void automaton_set_row(Automaton *automaton, StateId state, int32_t row, const Transition *gotos, int32_t goto_count) {
    const int32_t *start = automaton->shift_rows.starts.at + row, size = sizeof(Transition);
    LrState *data = &automaton->states.at[state];
    data->shifts = (Range){start[0] / size, (start[1] - start[0]) / size};
    data->gotos = (Range){automaton->gotos.count, goto_count};
    VEC_PUSH(automaton->arena, automaton->rows, row);
    VEC_RESERVE(automaton->arena, automaton->gotos, goto_count);
    for (int32_t i = 0; i < goto_count; i++)
        automaton->gotos.at[data->gotos.first + i] = gotos[i];
    automaton->gotos.count += goto_count;
}
