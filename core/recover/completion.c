/* The shortest way to finish a parse: Dijkstra's algorithm down the stack. */
#include "base/heap.h"
#include "parse/lr_machine.h"
#include "recover/machine.h"

const Shortest *machine_shortest(Machine *machine) {
    Recoverer *recoverer = machine->recoverer;
    if (!recoverer->shortest.grammar)
        recoverer->shortest = shortest_typed(recoverer->arena, recoverer->grammar);
    return &recoverer->shortest;
}

static void add_rest(Machine *machine, ItemId item, IntVec *terminals) {
    const Grammar *grammar = machine->grammar;
    const int32_t rest = grammar->rules[grammar->item_rules[item]].length - grammar_dot(grammar, item);
    shortest_add(machine->arena, machine_shortest(machine), grammar->items + item, rest, terminals);
}

/* A stack, and the item whose closing led to it. */
typedef struct {
    Stack stack;
    ItemId item;
    int32_t from;
} Closing;

static IntVec complete_lr(Machine *machine, Stack stack, int32_t rules) {
    const Grammar *grammar = machine->grammar;
    LrParser *parser = machine->recoverer->lr;
    Arena *scratch = arena_new(machine->job);
    Interner done = intern_new(scratch);
    VEC(Closing) closings = {0};
    Heap heap = {.arena = scratch};
    VEC_PUSH(scratch, closings, (Closing){stack, NONE, NONE});
    HeapEntry best = {0, 0};
    for (; closings.at[best.value].stack != STACK_ACCEPTED && done.count < rules; best = heap_pop(&heap)) {
        stack = closings.at[best.value].stack;
        const int32_t known = done.count;
        const Range kernel = parser->table->states.at[machine_entry(machine, stack).top].kernel;
        if (intern_add_ints(&done, &stack, 1) < known)
            continue;
        for (int32_t i = kernel.first; i < kernel.first + kernel.count; i++) {
            const ItemId item = parser->table->items.at[i];
            Stack under = stack;
            job_charge(machine->job, 8 + grammar_dot(grammar, item));
            for (int32_t dot = grammar_dot(grammar, item); dot > 0; dot--)
                under = machine_entry(machine, under).under;
            const Stack next = grammar->item_rules[item] == 0
                                   ? STACK_ACCEPTED
                                   : machine_push(machine, under,
                                                  lr_action(parser, machine_entry(machine, under).top,
                                                            grammar_item_lhs(grammar, item)));
            heap_push(&heap, length_sum(best.cost, machine_shortest(machine)->rest_length[item]), closings.count);
            VEC_PUSH(scratch, closings, (Closing){next, item, best.value});
        }
    }
    IntVec items = {0}, terminals = {0};
    for (int32_t index = best.value; index > 0; index = closings.at[index].from)
        VEC_PUSH(scratch, items, closings.at[index].item);
    while (items.count)
        add_rest(machine, VEC_POP(items), &terminals);
    arena_release(scratch);
    return terminals;
}

IntVec machine_completion(Machine *machine, Stack stack, int32_t rules) {
    if (machine->recoverer->lr)
        return complete_lr(machine, stack, rules);
    IntVec terminals = {0};
    for (; stack != STACK_EMPTY && rules-- > 0; stack = machine_entry(machine, stack).under)
        add_rest(machine, machine_entry(machine, stack).top, &terminals);
    return terminals;
}
