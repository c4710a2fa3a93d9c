/* Repairs of one edit, at the error or before it (Burke and Fisher, 1987), and the choice among repairs. */
#include "base/suggest.h"
#include "recover/mending.h"

int32_t mending_reach(Mending *mending, Stack stack, int32_t position, int32_t limit) {
    for (; position < limit && stack != STACK_REJECTED; position++) {
        stack = machine_feed(&mending->machine, stack, mending_symbol(mending, position));
        if (stack < 0)
            return stack == STACK_ACCEPTED ? REACH_END : position;
    }
    return stack == STACK_REJECTED ? NONE : position;
}

bool mending_goes_on(Mending *mending, Stack stack, int32_t position, int32_t run) {
    const int32_t start = int_max(position, mending->error);
    const int32_t reach = mending_reach(mending, stack, position, start + run);
    return reach >= start + run || (reach > start && mending_symbol(mending, reach) == NONE);
}

static void offer(Mending *mending, Candidates *found, Edit edit, Stack stack, int32_t run) {
    const int32_t position = edit.token + (edit.kind != EDIT_INSERT);
    /* A parse that is back on its old track will meet the same error. */
    if ((position <= mending->error && stack == mending->stacks[position]) ||
        !mending_goes_on(mending, stack, position, run))
        return;
    Repair repair = {.found = true, .stack = stack, .position = position};
    repair_add(mending, &repair, edit.kind, edit.symbol, edit.token);
    VEC_PUSH(mending->arena, *found, repair);
}

void find_single_edits(Mending *mending, int32_t first, int32_t last, int32_t run, Candidates *found) {
    for (int32_t position = last; position >= int_max(first, mending->floor); position--) {
        const SymbolId own = mending_symbol(mending, position);
        const bool at_end = own == mending->grammar->end;
        if (!at_end)
            offer(mending, found, (Edit){EDIT_DELETE, own, position}, mending->stacks[position], run);
        for (SymbolId terminal = 0; terminal < mending->grammar->end; terminal++) {
            const Stack stack = mending_may_insert(mending, terminal)
                                    ? machine_feed(&mending->machine, mending->stacks[position], terminal)
                                    : STACK_REJECTED;
            if (stack == STACK_REJECTED)
                continue;
            offer(mending, found, (Edit){EDIT_INSERT, terminal, position}, stack, run);
            if (!at_end)
                offer(mending, found, (Edit){EDIT_REPLACE, terminal, position}, stack, run);
        }
    }
}

static bool stands_at(const Mending *mending, const IntVec *terminals, int32_t position) {
    for (int32_t i = 0; i < terminals->count; i++)
        if (position + i >= input_length(mending->input) || mending_symbol(mending, position + i) != terminals->at[i])
            return false;
    return true;
}

void find_changes(Mending *mending, int32_t first, int32_t run, Candidates *found) {
    const Declarations *declared = &mending->grammar->declared;
    for (int32_t position = mending->error; declared->changes.count && position >= int_max(first, mending->floor);
         position--) {
        for (const TokenChange *change = declared->changes.at; change < declared->changes.at + declared->changes.count;
             change++) {
            job_charge(mending->job, 2 + change->from.count);
            if (!stands_at(mending, &change->from, position))
                continue;
            Repair repair = {.found = true,
                             .position = position + change->from.count,
                             .stack = machine_feed_all(&mending->machine, mending->stacks[position], change->to.at,
                                                       change->to.count)};
            if (repair.stack < 0 || !mending_goes_on(mending, repair.stack, repair.position, run))
                continue;
            for (int32_t i = 0; i < int_max(change->from.count, change->to.count); i++)
                repair_add(mending, &repair,
                           i >= change->from.count ? EDIT_INSERT
                           : i >= change->to.count ? EDIT_DELETE
                                                   : EDIT_REPLACE,
                           i < change->to.count ? change->to.at[i] : change->from.at[i],
                           position + int_min(i, change->from.count));
            VEC_PUSH(mending->arena, *found, repair);
        }
    }
}

/* `id` is one slip from `if`, but no misspelling where it is the very name of its terminal. */
static bool is_spelt_right(const Mending *mending, int32_t token) {
    const SymbolId own = mending_symbol(mending, token);
    const Str written = input_token_text(mending->input, token);
    return own != NONE && (str_equal(written, mending->grammar->symbols[own].name) ||
                           str_equal(written, mending->grammar->symbols[own].literal));
}

/* How many slips lie between the token and the keyword that replaces it, if it looks misspelt; else INT32_MAX. */
static int32_t misspelling(const Mending *mending, const Edit *edit) {
    if (edit->kind != EDIT_REPLACE || is_spelt_right(mending, edit->token))
        return INT32_MAX;
    const Symbol *symbol = &mending->grammar->symbols[edit->symbol];
    const Str written = input_token_text(mending->input, edit->token),
              keyword = symbol->literal.size ? symbol->literal : symbol->name;
    Suggestion suggestion = suggestion_new(mending->job, written.size > keyword.size ? written : keyword);
    if (written.size < 2 || !ascii_is_letter(written.at[0]) || !ascii_is_letter(keyword.at[0]))
        return INT32_MAX;
    suggestion_offer(&suggestion, written.size > keyword.size ? keyword : written);
    return suggestion_is_close(&suggestion) || suggestion.distance == 1 ? suggestion.distance : INT32_MAX;
}

enum { RANKS = 4 };

/* Of repairs that parse as far, the lower comes first: a misspelt keyword, the nearest, then the one with the fewest
 * replacements, and the fewest deletions. */
static void rank(const Mending *mending, const Repair *repair, int32_t ranks[RANKS]) {
    ranks[0] = INT32_MAX;
    ranks[1] = -repair->edits.at[0].token;
    ranks[2] = ranks[3] = 0;
    for (int32_t i = 0; i < repair->edits.count; i++) {
        ranks[0] = int_min(ranks[0], misspelling(mending, &repair->edits.at[i]));
        ranks[2] += repair->edits.at[i].kind == EDIT_REPLACE;
        ranks[3] += repair->edits.at[i].kind != EDIT_INSERT;
    }
}

static bool is_better(const int32_t *ranks, const int32_t *others) {
    int32_t i = 0;
    while (i < RANKS - 1 && ranks[i] == others[i])
        i++;
    return ranks[i] < others[i];
}

/* Repairs soon come to the same stack at the same token, and from there on they fare alike. */
static int32_t shared_reach(Mending *mending, const Repair *repair, Interner *seen, IntVec *reaches) {
    enum { STRIDE = 4 };
    const int32_t limit = mending->error + REPAIR_HORIZON;
    int32_t reach = limit;
    Stack stack = repair->stack;
    for (int32_t position = repair->position; position < limit; position++) {
        if (mending_symbol(mending, position) == NONE)
            continue; /* it will be an error of its own, whichever repair is made here */
        const int32_t known = position % STRIDE ? NONE : intern_add_ints(seen, (const int32_t[]){stack, position}, 2);
        stack = machine_feed(&mending->machine, stack, mending_symbol(mending, position));
        const bool met = known >= 0 && known < reaches->count;
        if (met || stack < 0) {
            reach = met ? reaches->at[known] : stack == STACK_ACCEPTED ? REACH_END : position;
            break;
        }
    }
    while (reaches->count < seen->count)
        VEC_PUSH(seen->arena, *reaches, reach);
    return reach;
}

Repair choose_repair(Mending *mending, const Candidates *candidates, int32_t *reach) {
    Arena *scratch = arena_new(mending->job);
    Interner seen = intern_new(scratch);
    IntVec reaches = {0};
    Repair best = {0};
    int32_t best_ranks[RANKS] = {0}, ranks[RANKS];
    *reach = NONE;
    for (int32_t i = 0; i < candidates->count; i++) {
        const int32_t own = shared_reach(mending, &candidates->at[i], &seen, &reaches);
        if (own < *reach)
            continue;
        rank(mending, &candidates->at[i], ranks);
        if (own > *reach || is_better(ranks, best_ranks)) {
            best = candidates->at[i];
            *reach = own;
            memcpy(best_ranks, ranks, sizeof ranks);
        }
    }
    arena_release(scratch);
    return best;
}
