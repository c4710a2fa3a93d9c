/* The cheapest sequences of edits, breadth first, as in Diekmann and Tratt's CPCT+ (2020). Tries that have come to one
 * stack at one token are merged, and a few tokens may be shifted between two edits. */
#include "recover/mending.h"

typedef struct {
    Stack stack;
    int32_t position;
    int32_t from; /* the try before its edit */
    Edit edit;
} Try;

typedef struct {
    Mending *mending;
    Arena *scratch;
    int32_t run;
    Interner seen; /* a stack and a position; its number is the try's */
    VEC(Try) tries;
    IntVec successes;
} Search;

static void reach(Search *search, int32_t from, Edit edit, Stack stack) {
    const int32_t position = edit.token + (edit.kind != EDIT_INSERT);
    const int32_t index = intern_add_ints(&search->seen, (const int32_t[]){stack, position}, 2);
    if (index < search->tries.count)
        return;
    VEC_PUSH(search->scratch, search->tries, (Try){stack, position, from, edit});
    if (mending_goes_on(search->mending, stack, position, search->run))
        VEC_PUSH(search->scratch, search->successes, index);
}

static void expand(Search *search, int32_t index) {
    Mending *mending = search->mending;
    Stack stack = search->tries.at[index].stack;
    for (int32_t position = search->tries.at[index].position; stack >= 0; position++) {
        const SymbolId own = mending_symbol(mending, position);
        for (SymbolId terminal = 0; terminal < mending->grammar->end; terminal++) {
            const Stack next = mending_may_insert(mending, terminal) ? machine_feed(&mending->machine, stack, terminal)
                                                                     : STACK_REJECTED;
            if (next != STACK_REJECTED)
                reach(search, index, (Edit){EDIT_INSERT, terminal, position}, next);
            if (next != STACK_REJECTED && own != mending->grammar->end && own != terminal)
                reach(search, index, (Edit){EDIT_REPLACE, terminal, position}, next);
        }
        if (own != mending->grammar->end)
            reach(search, index, (Edit){EDIT_DELETE, own, position}, stack);
        stack = machine_feed(&mending->machine, stack, own);
    }
}

static Repair repair_of(const Search *search, int32_t index) {
    const Try *tries = search->tries.at;
    Repair repair = {.found = true, .stack = tries[index].stack, .position = tries[index].position};
    for (int32_t at = index; at > 0; at = tries[at].from)
        VEC_PUSH(search->mending->arena, repair.edits, tries[at].edit);
    for (int32_t i = repair.edits.count - 1; index > 0; index = tries[index].from)
        repair.edits.at[i--] = tries[index].edit;
    return repair;
}

void find_sequences(Mending *mending, int32_t run, uint64_t steps, Candidates *found) {
    const uint64_t end = mending->job->steps + steps;
    Search search = {.mending = mending, .scratch = arena_new(mending->job), .run = run};
    search.seen = intern_new(search.scratch);
    intern_add_ints(&search.seen, (const int32_t[]){mending->stacks[mending->error], mending->error}, 2);
    VEC_PUSH(search.scratch, search.tries,
             (Try){.stack = mending->stacks[mending->error], .position = mending->error, .from = NONE});
    for (int32_t index = 0; index < search.tries.count && !search.successes.count && mending->job->steps < end;)
        for (const int32_t level_end = search.tries.count; index < level_end && mending->job->steps < end; index++)
            expand(&search, index);
    for (int32_t i = 0; i < search.successes.count; i++)
        VEC_PUSH(mending->arena, *found, repair_of(&search, search.successes.at[i]));
    arena_release(search.scratch);
}
