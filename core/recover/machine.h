/* An LR or LL parser whose stacks are values: feeding a token gives a new one and leaves the old. Equal stacks are one
 * number, so that a search can tell when two of its tries have come to the same. */
#pragma once

#include "base/intern.h"
#include "grammar/sets.h"
#include "recover/recover.h"

typedef int32_t Stack;

enum { STACK_REJECTED = -1, STACK_ACCEPTED = -2, STACK_EMPTY = -3 };

typedef struct {
    Stack under;
    int32_t top; /* a state; with LL, an item whose dot stands before what is still to come */
} StackEntry;

struct Recoverer {
    Job *job;
    Arena *arena;
    const Grammar *grammar;
    LrParser *lr;
    const LlTable *ll;
    RecoveryOptions options;
    Shortest shortest; /* these two on first need */
    GrammarSets sets;
};

typedef struct {
    Recoverer *recoverer;
    Job *job;
    Arena *arena; /* scratch */
    const Grammar *grammar;
    Interner entries;
    IntVec own;       /* what the token that is being fed has pushed */
    Interner midways; /* points that long feeds have passed: a stack, the one entry on it, and the terminal */
    IntVec outcomes;  /* by midway: what its feed came to */
} Machine;

Machine machine_new(Arena *arena, Recoverer *recoverer);

static inline StackEntry machine_entry(const Machine *machine, Stack stack) {
    return ((const StackEntry *)(const void *)machine->entries.bytes.at)[stack];
}

Stack machine_push(Machine *machine, Stack under, int32_t top);

static inline Stack machine_start(Machine *machine) {
    return machine_push(machine, STACK_EMPTY, 0);
}

/* The terminal may be NONE. The end marker is accepted or rejected. */
Stack machine_feed(Machine *machine, Stack stack, SymbolId terminal);

/* Feeds them one by one, up to the first that is rejected. */
Stack machine_feed_all(Machine *machine, Stack stack, const SymbolId *terminals, int32_t count);

/* The grammar's shortest sentences, without `error` where that can be. */
const Shortest *machine_shortest(Machine *machine);

/* The fewest terminals that make a sentence of what the stack holds, by the grammar. The table may reject them, where
 * the choice in a conflict loses sentences. It gives only their start if it has to close more than `rules`. */
IntVec machine_completion(Machine *machine, Stack stack, int32_t rules);
