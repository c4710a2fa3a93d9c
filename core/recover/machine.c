/* Feeds tokens to stacks that are shared. */
#include "recover/machine.h"

#include "parse/lr_machine.h"

Machine machine_new(Arena *arena, Recoverer *recoverer) {
    return (Machine){.recoverer = recoverer,
                     .job = recoverer->job,
                     .arena = arena,
                     .grammar = recoverer->grammar,
                     .entries = intern_new(arena),
                     .midways = intern_new(arena)};
}

Stack machine_push(Machine *machine, Stack under, int32_t top) {
    const StackEntry entry = {under, top};
    return intern_add(&machine->entries, &entry, sizeof entry);
}

static int32_t top_of(const Machine *machine, Stack stack) {
    return machine->own.count ? VEC_LAST(machine->own) : machine_entry(machine, stack).top;
}

static void pop(Machine *machine, Stack *stack) {
    if (machine->own.count)
        machine->own.count--;
    else
        *stack = machine_entry(machine, *stack).under;
}

static Stack settle(Machine *machine, Stack stack) {
    for (int32_t i = 0; i < machine->own.count; i++)
        stack = machine_push(machine, stack, machine->own.at[i]);
    return stack;
}

/* A token that ends a right-recursive list goes down the whole stack, and is tried again at each error. So a feed that
 * has made many moves looks for an earlier one that came the same way. */
static bool recall(Machine *machine, int64_t moves, Stack stack, SymbolId terminal, Stack *outcome) {
    enum { SHORT_FEED = 48 };
    if (moves < SHORT_FEED || machine->own.count != 1)
        return false;
    const int32_t midway =
        intern_add_ints(&machine->midways, (const int32_t[]){stack, machine->own.at[0], terminal}, 3);
    if (midway >= machine->outcomes.count)
        return false;
    *outcome = machine->outcomes.at[midway];
    return true;
}

static Stack feed_lr(Machine *machine, Stack stack, SymbolId terminal) {
    LrParser *parser = machine->recoverer->lr;
    int32_t height = INT32_MAX / 2; /* only its changes matter */
    for (LoopGuard guard = {0};;) {
        Action action = lr_action(parser, top_of(machine, stack), terminal);
        job_charge(machine->job, 3);
        if (action == ACTION_ERROR || action == ACTION_ACCEPT)
            return action == ACTION_ERROR ? STACK_REJECTED : STACK_ACCEPTED;
        const bool shifts = action > 0;
        if (!shifts) {
            const Rule *rule = &machine->grammar->rules[action_rule(action)];
            for (int32_t i = 0; i < rule->length; i++)
                pop(machine, &stack);
            height -= rule->length;
            action = lr_action(parser, top_of(machine, stack), rule->lhs);
        }
        const StateId under = top_of(machine, stack);
        VEC_PUSH(machine->arena, machine->own, action);
        if (shifts && terminal != machine->grammar->end)
            return settle(machine, stack);
        if (loop_guard_trips(&guard, ++height, action, under))
            return STACK_REJECTED;
        if (recall(machine, guard.moves, stack, terminal, &stack))
            return stack;
    }
}

/* With more rules open than there are nonterminals, one of them is left-recursive. */
static Stack feed_ll(Machine *machine, Stack stack, SymbolId terminal) {
    const Grammar *grammar = machine->grammar;
    for (int64_t moves = 0; machine->own.count <= grammar->symbol_count; moves++) {
        if (recall(machine, moves, stack, terminal, &stack))
            return stack;
        const ItemId item = top_of(machine, stack);
        const SymbolId symbol = grammar->items[item];
        const RuleId rule =
            symbol >= grammar->terminal_count ? ll_predict(machine->recoverer->ll, symbol, terminal) : NONE;
        job_charge(machine->job, 6);
        if (symbol >= 0 && symbol != terminal && rule == NONE)
            break;
        if (item == 1)
            return STACK_ACCEPTED;
        pop(machine, &stack);
        if (symbol >= 0)
            VEC_PUSH(machine->arena, machine->own, item + 1);
        if (rule != NONE)
            VEC_PUSH(machine->arena, machine->own, grammar->rules[rule].first);
        if (symbol != terminal || terminal == grammar->end)
            continue;
        while (grammar->items[top_of(machine, stack)] < 0)
            pop(machine, &stack);
        /* A rule that has nothing left to do would only make right recursion pile up. */
        int32_t kept = 0;
        for (int32_t i = 0; i < machine->own.count; i++)
            if (grammar->items[machine->own.at[i]] >= 0)
                machine->own.at[kept++] = machine->own.at[i];
        machine->own.count = kept;
        return settle(machine, stack);
    }
    return STACK_REJECTED;
}

Stack machine_feed(Machine *machine, Stack stack, SymbolId terminal) {
    machine->own.count = 0;
    if (terminal == NONE || stack < 0)
        return STACK_REJECTED;
    stack = machine->recoverer->lr ? feed_lr(machine, stack, terminal) : feed_ll(machine, stack, terminal);
    while (machine->outcomes.count < machine->midways.count)
        VEC_PUSH(machine->arena, machine->outcomes, stack);
    return stack;
}

Stack machine_feed_all(Machine *machine, Stack stack, const SymbolId *terminals, int32_t count) {
    for (int32_t i = 0; i < count && stack != STACK_REJECTED; i++)
        stack = machine_feed(machine, stack, terminals[i]);
    return stack;
}
