/* Recoveries that skip input: along the shortest way to the end (Röhrich, 1980), and LL(1)'s panic mode. Both insert
 * what they give up, so that the result is still a sentence. */
#include "recover/mending.h"

enum {
    CHOOSY_TOKENS = 30,  /* beyond so many tokens, any that fits is taken */
    CHOOSY_PLACES = 100, /* before the end of the input, so many places on the way are looked at */
    CHOOSY_RULES = 2000, /* and so many open rules, lest each error cost the depth of the stack */
};

/* Terminals that lead towards the end, and the stack before each of them and after the last that the table takes. */
typedef struct {
    IntVec terminals, stacks;
} Way;

/* `error` is on it only where the open rules cannot be closed without. */
static Way find_way(Mending *mending, int32_t rules, int32_t places) {
    Stack stack = mending->stacks[mending->error];
    Way way = {.terminals = machine_completion(&mending->machine, stack, rules)};
    for (int32_t i = 0; stack >= 0 && i < places; i++) {
        VEC_PUSH(mending->arena, way.stacks, stack);
        stack = i < way.terminals.count ? machine_feed(&mending->machine, stack, way.terminals.at[i]) : STACK_REJECTED;
    }
    return way;
}

static Repair repair_at(Mending *mending, const Way *way, int32_t place, int32_t position) {
    Repair repair = {
        .found = true, .skips = position > mending->error, .stack = way->stacks.at[place], .position = position};
    job_charge(mending->job, place + position - mending->error);
    for (int32_t token = mending->error; token < position; token++)
        repair_add(mending, &repair, EDIT_DELETE, mending_symbol(mending, token), token);
    for (int32_t i = 0; i < place && i < way->terminals.count; i++)
        repair_add(mending, &repair, EDIT_INSERT, way->terminals.at[i], position);
    return repair;
}

static Repair skip_until(Mending *mending, const Way *way, int32_t run, int32_t first, int32_t last) {
    for (int32_t position = first; position <= last; position++) {
        job_charge(mending->job, way->stacks.count);
        for (int32_t place = 0; place < way->stacks.count; place++)
            if (mending_reach(mending, way->stacks.at[place], position, position + run) >= position + run)
                return repair_at(mending, way, place, position);
    }
    return (Repair){0};
}

Repair repair_by_skipping(Mending *mending, int32_t run) {
    const int32_t error = mending->error, end = input_length(mending->input);
    Way way = find_way(mending, CHOOSY_RULES, CHOOSY_PLACES);
    Repair repair = run > 1 ? skip_until(mending, &way, run, error, int_min(error + CHOOSY_TOKENS, end)) : (Repair){0};
    if (!repair.found)
        repair = skip_until(mending, &way, 1, error, end);
    if (repair.found)
        return repair;
    way = find_way(mending, INT32_MAX, INT32_MAX);
    return skip_until(mending, &way, 1, end, end);
}

static bool follows(Mending *mending, SymbolId nonterminal, SymbolId token) {
    Recoverer *recoverer = mending->machine.recoverer;
    if (!recoverer->sets.pool)
        recoverer->sets = grammar_sets(recoverer->arena, mending->grammar,
                                       setpool_new(recoverer->arena, mending->grammar->terminal_count), RULES_USEFUL);
    return token != NONE && bitset_has(setpool_get(recoverer->sets.pool, recoverer->sets.follow[nonterminal]), token);
}

/* Panic often skips a token and then makes up the same one. The user's own is kept instead. */
static void spare_last_tokens(Mending *mending, Repair *repair) {
    Edits *edits = &repair->edits;
    int32_t spared = 0, inserted = edits->count, kept = 0;
    for (int32_t i = edits->count - 1; i >= 0 && repair->position - spared > mending->error; i--) {
        if (edits->at[i].kind != EDIT_INSERT)
            continue;
        if (edits->at[i].symbol != mending_symbol(mending, repair->position - spared - 1) ||
            2 * (spared + 1) == edits->count)
            break;
        spared++;
        inserted = i;
    }
    const int32_t end = repair->position - spared;
    for (int32_t i = 0; i < edits->count; i++) {
        const Edit edit = edits->at[i];
        if (edit.kind == EDIT_INSERT ? i < inserted : edit.token < end)
            edits->at[kept++] = (Edit){edit.kind, edit.symbol, int_min(edit.token, end)};
    }
    edits->count = kept;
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
        job_charge(mending->job, 4);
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
    spare_last_tokens(mending, &repair);
    return repair;
}
