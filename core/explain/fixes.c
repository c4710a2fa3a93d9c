/* Finds fixes for each group of conflicts, and offers only those that a fresh table bears out. */
#include "emit/print.h"
#include "explain/propose.h"
#include "parse/lr_parser.h"

enum { STEPS_FOR_FIXES = 150000000 };

typedef struct {
    Inquiry *inquiry;
    ConflictGroup *group;
    const Grammar *written; /* the grammar with a text to amend */
    Algorithm algorithm;
    Interner *conflicts[ALGORITHM_COUNT]; /* of the other algorithms' tables, each on first need */
    bool shift;
} Fixer;

/* What a cell is in any table of the same rules: its token's name and its state's kernel. */
static Str cell_key(Arena *arena, const LrTable *table, const Contest *contest) {
    const Range kernel = table->states.at[contest->state].kernel;
    Buffer key = buffer_new(arena);
    buffer_add(&key, (Str){(const char *)(table->items.at + kernel.first), (size_t)kernel.count * sizeof(ItemId)});
    buffer_add_repeated(&key, '\xFF', sizeof(ItemId));
    buffer_add(&key, table->grammar->symbols[contest->token].name);
    return buffer_text(&key);
}

static Interner *conflicts_of(Arena *arena, const LrTable *table) {
    Interner *conflicts = ARENA_NEW(arena, Interner, 1);
    *conflicts = intern_new(arena);
    for (int32_t i = 0; i < table->contests.count; i++) {
        const Str key =
            contest_is_conflict(&table->contests.at[i]) ? cell_key(arena, table, &table->contests.at[i]) : (Str){0};
        if (key.at)
            intern_add(conflicts, key.at, key.size);
    }
    return conflicts;
}

static bool is_among(const Fixer *fixer, int32_t conflict, const Interner *conflicts) {
    const Inquiry *inquiry = fixer->inquiry;
    const Str key = cell_key(inquiry->arena, inquiry->table, inquiry->cases.at[conflict].contest);
    return intern_find(conflicts, key.at, key.size) != NONE;
}

static const char *what_is_left(Arena *arena, int32_t conflicts) {
    return conflicts ? str_format(arena, "%d conflict%s left", conflicts, conflicts > 1 ? "s are" : " is").at
                     : "No conflict is left";
}

static void offer(const Fixer *fixer, Fix fix, const Interner *conflicts) {
    Inquiry *inquiry = fixer->inquiry;
    for (int32_t i = 0; i < fixer->group->conflicts.count; i++) {
        const int32_t conflict = fixer->group->conflicts.at[i];
        if (!is_among(fixer, conflict, conflicts))
            VEC_PUSH(inquiry->arena, inquiry->found.conflicts.at[conflict].fixes, fixer->group->fixes.count);
    }
    VEC_PUSH(inquiry->arena, fixer->group->fixes, fix);
}

static int32_t count_settled(const Fixer *fixer, const Interner *conflicts) {
    int32_t settled = 0;
    for (int32_t i = 0; i < fixer->group->conflicts.count; i++)
        settled += !is_among(fixer, fixer->group->conflicts.at[i], conflicts);
    return settled;
}

static void try_algorithm(Job *job, void *context) {
    Fixer *fixer = context;
    Arena *arena = fixer->inquiry->arena;
    if (!fixer->conflicts[fixer->algorithm]) {
        Arena *scratch = arena_new(job);
        fixer->conflicts[fixer->algorithm] =
            conflicts_of(arena, lr_build(scratch, fixer->inquiry->grammar, fixer->algorithm, PRECEDENCE_APPLIED));
        arena_release(scratch);
    }
    const Interner *conflicts = fixer->conflicts[fixer->algorithm];
    if (count_settled(fixer, conflicts))
        offer(fixer,
              (Fix){.message = str_format(arena, "Use %s, which takes only the action that is right here. %s.",
                                          algorithm_title(fixer->algorithm), what_is_left(arena, conflicts->count)),
                    .algorithm = fixer->algorithm},
              conflicts);
}

static bool same_rules(Job *job, const Grammar *old, const Grammar *new) {
    job_charge(job, 4 * (int64_t)old->item_count);
    for (ItemId item = 0; item < old->item_count && old->item_count == new->item_count; item++) {
        const SymbolId a = old->items[item] < 0 ? grammar_item_lhs(old, item) : old->items[item];
        const SymbolId b = new->items[item] < 0 ? grammar_item_lhs(new, item) : new->items[item];
        if ((old->items[item] < 0) != (new->items[item] < 0) || !str_equal(old->symbols[a].name, new->symbols[b].name))
            return false;
    }
    return old->item_count == new->item_count;
}

static bool accepts(Arena *scratch, const LrTable *table, const Grammar *origin, const IntVec *sentence) {
    NamedToken *tokens = ARENA_NEW(scratch, NamedToken, sentence->count);
    for (int32_t i = 0; i < sentence->count; i++)
        tokens[i].name = origin->symbols[sentence->at[i]].name;
    Input *input = input_of_names(scratch, table->grammar, tokens, sentence->count);
    return parse_accepted(lr_parse(scratch, lr_parser_new(scratch, table), input, (ParseWants){0}));
}

/* The example of the reading that the new table takes in the conflict's cell; NULL if it takes neither. */
static const Example *chosen_reading(const Fixer *fixer, Arena *scratch, const LrTable *table, int32_t conflict) {
    const Inquiry *inquiry = fixer->inquiry;
    const Explanation *explanation = &inquiry->found.conflicts.at[conflict];
    const Str key = cell_key(scratch, inquiry->table, inquiry->cases.at[conflict].contest);
    for (int32_t i = 0; i < table->contests.count; i++) {
        const Contest *contest = &table->contests.at[i];
        job_charge(inquiry->job, 16);
        for (int32_t side = 0; side < 2 && !contest_is_conflict(contest); side++) {
            const Example *example = &explanation->examples.at[explanation->twins[side]];
            if ((example->action > 0 ? contest->chosen > 0 : contest->chosen == example->action) &&
                str_equal(key, cell_key(scratch, table, contest)))
                return example;
        }
    }
    return NULL;
}

/* The first conflict that sets two operators against each other shows the most. */
static int32_t telling_conflict(const Fixer *fixer) {
    const IntVec *conflicts = &fixer->group->conflicts;
    for (int32_t i = 0; i < conflicts->count; i++)
        if (fixer->inquiry->found.conflicts.at[conflicts->at[i]].pattern == PATTERN_PRECEDENCE)
            return conflicts->at[i];
    return conflicts->at[0];
}

static bool adds_no_conflict(const Fixer *fixer, const Interner *conflicts) {
    for (int32_t i = 0; i < conflicts->count; i++) {
        const Str key = intern_get(conflicts, i);
        if (intern_find(fixer->conflicts[fixer->inquiry->table->algorithm], key.at, key.size) == NONE)
            return false;
    }
    return true;
}

static Str word_fix(Arena *arena, const Amendment *amendment, const Grammar *grammar, const Example *reading,
                    int32_t left) {
    Buffer message = buffer_new(arena);
    buffer_format(&message, "Add %s. The parser then %s, and reads `", amendment_summary(amendment).at,
                  reading->action > 0 ? "shifts" : "reduces");
    example_add_phrases(&message, grammar, reading);
    buffer_format(&message, "`. %s.", what_is_left(arena, left));
    return buffer_text(&message);
}

typedef struct {
    Arena *arena;
    Str text;
    const ReadOptions *options;
    const Grammar *grammar;
} Reading;

static void read_back(Job *job, void *context) {
    Reading *reading = context;
    diagnostics_clear(job);
    reading->grammar = grammar_read(reading->arena, reading->text, reading->options);
}

/* NULL if the text is refused. */
static const Grammar *read_quietly(Arena *arena, Str text, const ReadOptions *options) {
    Job *job = arena_job(arena);
    Diagnostics *diagnostics = job->diagnostics;
    Reading reading = {arena, text, options, NULL};
    const JobStatus status = job_try(job, read_back, &reading);
    job->diagnostics = diagnostics;
    if (status != JOB_OK && status != JOB_REFUSED)
        job_rethrow(job);
    return reading.grammar;
}

static void try_precedence(Job *job, void *context) {
    const Fixer *fixer = context;
    const Inquiry *inquiry = fixer->inquiry;
    const int32_t telling = telling_conflict(fixer);
    const ConflictPattern pattern = inquiry->found.conflicts.at[telling].pattern;
    Arena *scratch = arena_new(job);
    Amendment amendment = {.arena = scratch, .grammar = fixer->written};
    if (pattern == PATTERN_PRECEDENCE || pattern == PATTERN_ASSOCIATIVITY)
        propose_operators(&amendment, inquiry, fixer->group);
    else
        propose_winner(&amendment, inquiry, fixer->group, fixer->shift);
    const Str text = amendment_apply(&amendment);
    const Grammar *grammar =
        read_quietly(scratch, text, fixer->written == inquiry->grammar ? &inquiry->options->read : &(ReadOptions){0});
    if (grammar && same_rules(job, inquiry->grammar, grammar)) {
        const LrTable *table = lr_build(scratch, grammar, inquiry->table->algorithm, PRECEDENCE_APPLIED);
        const Interner *conflicts = conflicts_of(scratch, table);
        const Example *reading = chosen_reading(fixer, scratch, table, telling);
        /* A choice must not cost the example its sentence, unless another conflict had done so already. */
        if (reading && adds_no_conflict(fixer, conflicts) &&
            (accepts(scratch, table, inquiry->grammar, &reading->sentence) ||
             (reading->action > 0 && !accepts(scratch, inquiry->table, inquiry->grammar, &reading->sentence))))
            offer(fixer,
                  (Fix){word_fix(inquiry->arena, &amendment, inquiry->grammar, reading, conflicts->count),
                        ALGORITHM_COUNT, str_copy(inquiry->arena, text)},
                  conflicts);
    }
    arena_release(scratch);
}

static void run_within(Fixer *fixer, JobBody *body, uint64_t end) {
    Job *job = fixer->inquiry->job;
    if (job->steps < end)
        job_try_within(job, end - job->steps, body, fixer);
}

/* The first pass gives each group its likeliest fix; the second, the other choice where one is as good. */
static void fix_group(Fixer *fixer, bool second_pass, uint64_t end) {
    const Inquiry *inquiry = fixer->inquiry;
    const int32_t first = fixer->group->conflicts.at[0];
    const Explanation *explanation = &inquiry->found.conflicts.at[first];
    const bool lookahead = explanation->cause == CAUSE_WEAK_LOOKAHEAD,
               shifts = inquiry->cases.at[first].actions.at[0] > 0;
    if (lookahead && (!second_pass || inquiry->table->algorithm == ALGORITHM_LR0)) {
        fixer->algorithm = second_pass || inquiry->table->algorithm != ALGORITHM_LR0 ? ALGORITHM_LALR1 : ALGORITHM_SLR1;
        run_within(fixer, try_algorithm, end);
    } else if (explanation->cause == CAUSE_MERGED_STATES && !second_pass) {
        fixer->algorithm = ALGORITHM_IELR1;
        run_within(fixer, try_algorithm, end);
    } else if (explanation->cause == CAUSE_AMBIGUITY && shifts &&
               (!second_pass || explanation->pattern == PATTERN_NONE)) {
        fixer->shift = !second_pass;
        run_within(fixer, try_precedence, end);
    }
}

void inquiry_find_fixes(Inquiry *inquiry) {
    const Grammar *grammar = inquiry->grammar;
    const uint64_t end = inquiry->job->steps + (uint64_t)STEPS_FOR_FIXES * (uint64_t)inquiry->options->effort;
    Fixer fixer = {.inquiry = inquiry,
                   .written = grammar->source ? grammar : print_grammar(inquiry->arena, grammar).grammar};
    fixer.conflicts[inquiry->table->algorithm] = conflicts_of(inquiry->arena, inquiry->table);
    for (int32_t pass = 0; pass < 2; pass++) {
        for (int32_t i = 0; i < inquiry->found.groups.count; i++) {
            fixer.group = &inquiry->found.groups.at[i];
            fix_group(&fixer, pass, end);
        }
    }
}
