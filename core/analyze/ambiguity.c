/* The verdict on ambiguity. The question is undecidable, so three searches take turns, each strong where the one
 * before is weak. A sentence is reported only once the general parser has found its two trees. */
#include "analyze/analysis.h"
#include "analyze/language.h"
#include "analyze/rivals.h"
#include "parse/general.h"

enum { BASE_STEPS = 160000, MOST_STEPS = 30000000, STEPS_FOR_TABLE = 200000000, STEPS_FOR_TREES = 60000000 };

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    uint64_t steps;
    Shortest shortest;
    const LrTable *table; /* NULL if it is too large */
    Arena *table_arena;
    Rivalry rivalry;
    Trees trees;
} Search;

/* A class exercise must come back in a few milliseconds, while a real grammar may take far longer. */
static uint64_t steps_for(const Grammar *grammar) {
    const int64_t items = grammar->item_count, steps = BASE_STEPS + items * (500 + 6 * items);
    return (uint64_t)(steps < MOST_STEPS ? steps : MOST_STEPS);
}

static bool is_open(const Rivalry *rivalry) {
    return !rivalry->found && rivalry->cleared < LONGEST_LENGTH;
}

static void build_table(Job *job, void *context) {
    Search *search = context;
    search->table_arena = arena_new(job);
    search->table = lr_build(search->table_arena, search->grammar, ALGORITHM_LALR1, PRECEDENCE_IGNORED);
}

static void follow_conflicts(Job *job, void *context) {
    Search *search = context;
    (void)job;
    rivals_search(search->arena, search->table, &search->shortest, search->steps, &search->rivalry);
}

/* This one is at its best on dense little grammars with many empty rules. */
static void list_sentences(Job *job, void *context) {
    Search *search = context;
    Rivalry *rivalry = &search->rivalry;
    Arena *scratch = arena_new(job);
    Language *language = language_new(scratch, &search->shortest, INT32_MAX);
    do
        rivalry->cleared = int_max(rivalry->cleared, language->length);
    while (language_grow(language) && !language->found_twice);
    if (language->found_twice) {
        rivalry->sentence = language_witness(search->arena, language);
        rivalry->found = true;
    } else if (language->longest < LONGEST_LENGTH) {
        rivalry->cleared = LONGEST_LENGTH;
    }
    arena_release(scratch);
}

static void follow_each_conflict(Job *job, void *context) {
    Search *search = context;
    (void)job;
    rivals_search_apart(search->arena, search->table, &search->shortest, search->steps / 2, &search->rivalry);
}

static void find_trees(Job *job, void *context) {
    Search *search = context;
    const IntVec *sentence = &search->rivalry.sentence;
    Arena *scratch = arena_new(job);
    Input *input = input_of_symbols(scratch, search->grammar, sentence->at, sentence->count);
    search->trees = general_parse(search->arena, general_parser_new(scratch, search->grammar), input, 2).trees;
    arena_release(scratch);
}

Ambiguity analyze_ambiguity(Arena *arena, const Grammar *grammar, const Membership classes[CLASS_COUNT]) {
    Job *job = arena_job(arena);
    if (classes[CLASS_LR1].member == VERDICT_YES)
        return (Ambiguity){.ambiguous = VERDICT_NO, .reason = STR("the grammar is LR(1)"), .checked_length = NONE};
    Search search = {.arena = arena,
                     .grammar = grammar,
                     .steps = steps_for(grammar),
                     .shortest = shortest_new(arena, grammar),
                     .rivalry.cleared = NONE};
    const Rivalry *rivalry = &search.rivalry;
    if (classes[CLASS_LALR1].member == VERDICT_NO && job_try_within(job, STEPS_FOR_TABLE, build_table, &search))
        job_try_within(job, 2 * (uint64_t)MOST_STEPS, follow_conflicts, &search);
    const Str proof =
        is_open(rivalry)
            ? STR("the language is finite, and each of its sentences has one tree")
            : STR("in each conflict of its LALR(1) table, the input that follows rules out all sides but one");
    if (is_open(rivalry))
        job_try_within(job, search.steps / 2, list_sentences, &search);
    if (is_open(rivalry) && search.table)
        job_try_within(job, 2 * (uint64_t)MOST_STEPS, follow_each_conflict, &search);
    if (search.table)
        arena_release(search.table_arena);
    if (rivalry->found)
        job_try_within(job, STEPS_FOR_TREES, find_trees, &search);
    if (search.trees.count == 2)
        return (Ambiguity){VERDICT_YES, STR("this sentence has two trees"), rivalry->cleared, rivalry->sentence,
                           search.trees};
    if (rivalry->cleared == LONGEST_LENGTH)
        return (Ambiguity){.ambiguous = VERDICT_NO, .reason = proof, .checked_length = NONE};
    return (Ambiguity){.reason = STR("no sentence with two trees was found, and no proof that there is none"),
                       .checked_length = rivalry->cleared};
}
