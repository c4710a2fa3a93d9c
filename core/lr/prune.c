/* Takes the final state and the states that precedence cut off out of an automaton, and renumbers the rest. */
#include "lr/automaton.h"

static bool *find_reachable(Arena *scratch, const Automaton *automaton) {
    bool *reached = ARENA_NEW(scratch, bool, automaton->states.count);
    bool *followed = ARENA_NEW(scratch, bool, automaton->shift_rows.count); /* by row: all its targets are reached */
    IntVec todo = {0};
    reached[0] = true;
    VEC_PUSH(scratch, todo, 0);
    while (todo.count) {
        const StateId state = VEC_POP(todo);
        const Range contests = automaton->states.at[state].contests;
        const int32_t degree = automaton_degree(automaton, state), end = contests.first + contests.count;
        bool *row_followed = &followed[automaton->rows.at[state]];
        const int32_t first = *row_followed ? automaton->states.at[state].shifts.count : 0;
        *row_followed |= !contests.count;
        job_charge(automaton->job, 1 + degree - first);
        for (int32_t i = first, contest = contests.first; i < degree; i++) {
            const Transition transition = automaton_transition(automaton, state, i);
            if (reached[transition.target])
                continue;
            while (contest < end && automaton->contests.at[contest].token < transition.symbol)
                contest++;
            if (contest < end && automaton->contests.at[contest].token == transition.symbol &&
                automaton->contests.at[contest].chosen != transition.target)
                continue;
            reached[transition.target] = true;
            VEC_PUSH(scratch, todo, transition.target);
        }
    }
    return reached;
}

/* By old state: the action that enters it from now on. State 0, which nothing enters, keeps its number. */
static Action *number_states(Arena *scratch, const Automaton *automaton) {
    const bool *reached = find_reachable(scratch, automaton);
    const ItemId final_item = automaton->grammar->rules[0].first + 2;
    Action *numbers = ARENA_NEW(scratch, Action, automaton->states.count);
    for (StateId state = 1, next = 1; state < automaton->states.count; state++) {
        if (automaton->items.at[automaton->states.at[state].kernel.first] == final_item)
            numbers[state] = ACTION_ACCEPT;
        else if (reached[state] || automaton->grammar->declared.keeps_unreachable)
            numbers[state] = next++;
    }
    return numbers;
}

static Action renumbered(const Action *numbers, Action action) {
    return action > 0 ? numbers[action] : action;
}

static void compact_states(Automaton *automaton, const Action *numbers) {
    int32_t states = 0, contests = 0;
    for (StateId old = 0; old < automaton->states.count; old++) {
        if (old > 0 && !action_shifts(numbers[old]))
            continue;
        LrState data = automaton->states.at[old];
        for (int32_t i = 0; i < data.contests.count; i++) {
            Contest contest = automaton->contests.at[data.contests.first + i];
            contest.state = states;
            contest.chosen = renumbered(numbers, contest.chosen);
            automaton->contests.at[contests + i] = contest;
        }
        data.contests.first = contests;
        contests += data.contests.count;
        automaton->states.at[states++] = data;
    }
    automaton->states.count = states;
    automaton->contests.count = contests;
}

void lr_prune(Automaton *automaton) {
    Arena *scratch = arena_new(automaton->job);
    const Action *numbers = number_states(scratch, automaton);
    Transition *shifts = (Transition *)(void *)automaton->shift_rows.bytes.at;
    for (size_t i = 0; i < (size_t)automaton->shift_rows.bytes.count / sizeof *shifts; i++)
        shifts[i].target = numbers[shifts[i].target];
    for (int32_t i = 0; i < automaton->gotos.count; i++)
        automaton->gotos.at[i].target = numbers[automaton->gotos.at[i].target];
    for (int32_t i = 0; i < automaton->claims.count; i++)
        automaton->claims.at[i].action = renumbered(numbers, automaton->claims.at[i].action);
    compact_states(automaton, numbers);
    arena_release(scratch);
}
