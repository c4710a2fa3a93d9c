/* Recoveries that skip input: along the shortest way to the end (Röhrich, 1980), and LL(1)'s panic mode. Both insert
 * what they give up, so that the result is still a sentence. */
#include "recover/mending.h"

/* Beyond so many tokens, any that fits is taken; beyond so many places on the way, only its end is looked at. */
enum { CHOOSY_TOKENS = 30, CHOOSY_PLACES = 100 };

static Repair repair_at(Mending *mending, const IntVec *way, int32_t place, Stack stack, int32_t position) {
    Repair repair = {.found = true, .skips = position > mending->error, .stack = stack, .position = position};
    job_charge(mending->job, place + position - mending->error);
    for (int32_t token = mending->error; token < position; token++)
        repair_add(mending, &repair, EDIT_DELETE, mending_symbol(mending, token), token);
    for (int32_t i = 0; i < place; i++)
        repair_add(mending, &repair, EDIT_INSERT, way->at[i], position);
    return repair;
}

static Repair skip_until(Mending *mending, const IntVec *way, const IntVec *stacks, int32_t run, int32_t last) {
    for (int32_t position = mending->error; position <= last; position++) {
        const int32_t places =
            position == input_length(mending->input) ? stacks->count : int_min(stacks->count, CHOOSY_PLACES);
        for (int32_t place = 0; place < places; place++)
            if (mending_reach(mending, stacks->at[place], position, position + run) >= position + run)
                return repair_at(mending, way, place, stacks->at[place], position);
    }
    return (Repair){0};
}

Repair repair_by_skipping(Mending *mending, int32_t run) {
    const int32_t end = input_length(mending->input);
    Stack stack = mending->stacks[mending->error];
    const IntVec way = machine_completion(&mending->machine, stack);
    IntVec stacks = {0};
    for (int32_t i = 0; stack != STACK_REJECTED; i++) {
        VEC_PUSH(mending->arena, stacks, stack);
        const bool fits = i < way.count && mending_may_insert(mending, way.at[i]);
        stack = fits ? machine_feed(&mending->machine, stack, way.at[i]) : STACK_REJECTED;
    }
    const Repair choice =
        run > 1 ? skip_until(mending, &way, &stacks, run, int_min(mending->error + CHOOSY_TOKENS, end)) : (Repair){0};
    return choice.found ? choice : skip_until(mending, &way, &stacks, 1, end);
}

static bool follows(Mending *mending, SymbolId nonterminal, SymbolId token) {
    Recoverer *recoverer = mending->machine.recoverer;
    if (!recoverer->sets.pool)
        recoverer->sets = grammar_sets(recoverer->arena, mending->grammar,
                                       setpool_new(recoverer->arena, mending->grammar->terminal_count), RULES_USEFUL);
    return token != NONE && bitset_has(setpool_get(recoverer->sets.pool, recoverer->sets.follow[nonterminal]), token);
}

Repair repair_by_panic(Mending *mending) {
    const Grammar *grammar = mending->grammar;
    Machine *machine = &mending->machine;
    Repair repair = {.found = true, .stack = mending->stacks[mending->error], .position = mending->error};
    IntVec sentence = {0};
    for (SymbolId token;
         machine_feed(machine, repair.stack, token = mending_symbol(mending, repair.position)) == STACK_REJECTED;) {
        const StackEntry entry = machine_entry(machine, repair.stack);
        const SymbolId symbol = grammar->items[entry.top];
        const bool waits = symbol >= grammar->terminal_count ? !follows(mending, symbol, token)
                                                             : symbol == grammar->end || token == NONE;
        if (waits && token != grammar->end) {
            repair_add(mending, &repair, EDIT_DELETE, token, repair.position++);
            continue;
        }
        sentence.count = 0;
        shortest_add(mending->arena, machine_shortest(machine), &symbol, 1, &sentence);
        for (int32_t i = 0; i < sentence.count; i++)
            repair_add(mending, &repair, EDIT_INSERT, sentence.at[i], repair.position);
        repair.stack =
            grammar->items[entry.top + 1] < 0 ? entry.under : machine_push(machine, entry.under, entry.top + 1);
    }
    return repair;
}
