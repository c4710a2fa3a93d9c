/* Parses up to each error, finds its repair, and goes on. */
#include "parse/lr_machine.h"
#include "recover/mending.h"

enum {
    RUN = 3,              /* a repair must let so many tokens parse */
    BURKE_FISHER_RUN = 4, /* the same in their method */
    NEAR = 4,             /* single edits so many tokens before the error are as cheap as those at it */
    FAR = 60,             /* those up to here are taken where they do better */
    STEPS_PER_SEARCH = 1500000,
    STEPS_FOR_SEARCHES = 120000000, /* after these, an input's other errors are skipped */
};

const char *const recovery_names[RECOVERY_COUNT + 1] = {"none", "error-token", "burke-fisher", "repair", "panic",
                                                        "skip", NULL};

Recoverer *recoverer_new(Arena *arena, LrParser *lr, const LlTable *ll, RecoveryOptions options) {
    Recoverer *recoverer = ARENA_NEW(arena, Recoverer, 1);
    *recoverer = (Recoverer){.job = arena_job(arena),
                             .arena = arena,
                             .grammar = lr ? lr->grammar : ll->grammar,
                             .lr = lr,
                             .ll = ll,
                             .options = options};
    return recoverer;
}

static Repair burke_fisher(Mending *mending) {
    const int32_t first = mending->error - mending->machine.recoverer->options.window;
    Candidates candidates = {0};
    int32_t reach;
    find_changes(mending, first, BURKE_FISHER_RUN, &candidates);
    if (!candidates.count)
        find_single_edits(mending, first, mending->error, 1, &candidates);
    return choose_repair(mending, &candidates, &reach);
}

/* Just before the end no repair can parse its run while brackets are open. They are a mistake of their own, so an edit
 * that takes the rest of the input will do. */
static Repair repair_before_end(Mending *mending) {
    const int32_t left = input_length(mending->input) - mending->error;
    Candidates candidates = {0};
    int32_t reach;
    for (int32_t run = left; left <= RUN && run >= int_max(left - 1, 1); run--)
        find_single_edits(mending, mending->error, mending->error, run, &candidates);
    return choose_repair(mending, &candidates, &reach);
}

static Repair cheapest_repair(Mending *mending) {
    const int32_t error = mending->error;
    Candidates near = {0}, far = {0};
    int32_t reach, far_reach;
    find_changes(mending, error - mending->machine.recoverer->options.window, RUN, &near);
    if (near.count)
        return choose_repair(mending, &near, &reach);
    find_single_edits(mending, error - NEAR, error, RUN, &near);
    /* At the end of the input, the brackets that are open are closed, however many they are. */
    const Repair closing =
        !near.count && error == input_length(mending->input) ? repair_by_skipping(mending, 1) : (Repair){0};
    if (closing.found)
        return closing;
    const bool single = near.count;
    Repair best = choose_repair(mending, &near, &reach);
    if (reach >= error + REPAIR_HORIZON)
        return best;
    find_single_edits(mending, error - FAR, error - NEAR - 1, RUN, &far);
    const Repair distant = choose_repair(mending, &far, &far_reach);
    if (!single && far_reach < error + REPAIR_HORIZON) {
        find_sequences(mending, RUN, STEPS_PER_SEARCH, &near);
        best = choose_repair(mending, &near, &reach);
    }
    if (far_reach > reach || (far_reach == reach && !single))
        best = distant;
    const Repair partial = !best.found || best.edits.count > RUN ? repair_before_end(mending) : (Repair){0};
    return partial.found ? partial : best;
}

static Repair find_repair(Mending *mending) {
    const RecoveryMode mode = mending->machine.recoverer->options.mode;
    if (mode == RECOVERY_PANIC || mode == RECOVERY_SKIP)
        return mode == RECOVERY_PANIC ? repair_by_panic(mending) : repair_by_skipping(mending, 1);
    const uint64_t before = mending->job->steps;
    Repair repair = {0};
    if (mending->searched < STEPS_FOR_SEARCHES)
        repair = mode == RECOVERY_REPAIR ? cheapest_repair(mending) : burke_fisher(mending);
    if (!repair.found) {
        repair = repair_by_skipping(mending, mending->searched < STEPS_FOR_SEARCHES ? RUN : 1);
        repair.skips |= mending->error < input_length(mending->input);
    }
    mending->searched += mending->job->steps - before;
    return repair;
}

static ParseError *add_error(Mending *mending, Parse *parse) {
    IntVec expected = {0};
    for (SymbolId terminal = 0; terminal < mending->grammar->terminal_count; terminal++)
        if (terminal != mending->grammar->error &&
            machine_feed(&mending->machine, mending->stacks[mending->error], terminal) != STACK_REJECTED)
            VEC_PUSH(parse->arena, expected, terminal);
    return parse_add_error(parse, mending->error, expected, NONE);
}

/* Parses from `floor` up to the next error. False if there is none. */
static bool find_error(Mending *mending, Stack stack) {
    for (mending->error = mending->floor;; mending->error++) {
        mending->stacks[mending->error] = stack;
        stack = machine_feed(&mending->machine, stack, mending_symbol(mending, mending->error));
        if (stack < 0)
            return stack == STACK_REJECTED;
    }
}

static Parse *recover_by_editing(Recoverer *recoverer, const Parse *failed) {
    Arena *scratch = arena_new(recoverer->job);
    Parse *parse = parse_new(failed->arena, failed->grammar, failed->input, failed->wants);
    Mending mending = {.machine = machine_new(scratch, recoverer),
                       .job = recoverer->job,
                       .arena = scratch,
                       .grammar = failed->grammar,
                       .input = failed->input,
                       .stacks = ARENA_NEW(scratch, Stack, failed->input->tokens.count)};
    Repair repair = {.found = true, .stack = machine_start(&mending.machine)};
    while (repair.found && find_error(&mending, repair.stack)) {
        parse->stopped = parse->errors.count == recoverer->options.most_errors;
        if (parse->stopped)
            break;
        ParseError *error = add_error(&mending, parse);
        repair = find_repair(&mending);
        mending.floor = repair.position;
        for (int32_t i = 0; i < repair.edits.count; i++)
            VEC_PUSH(parse->arena, error->repair, repair.edits.at[i]);
        error->skipped = repair.skips;
        describe_repair(parse, error);
    }
    arena_release(scratch);
    replay_repairs(recoverer, parse);
    return parse;
}

Parse *recover(Recoverer *recoverer, Parse *failed) {
    if (recoverer->options.mode == RECOVERY_NONE || failed->errors.at[0].endless)
        return failed;
    return recoverer->options.mode == RECOVERY_ERROR_TOKEN ? recover_by_error_token(recoverer, failed)
                                                           : recover_by_editing(recoverer, failed);
}
