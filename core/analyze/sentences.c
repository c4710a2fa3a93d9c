/* The shortest sentences, and the shortest one with two trees. */
#include "analyze/analysis.h"
#include "analyze/language.h"
#include "parse/general.h"

/* A search may take so many steps, and more for each item of the grammar. */
enum { BASE_STEPS = 200000, STEPS_PER_ITEM = 3000, MOST_STEPS = 60000000, SAMPLED_STRINGS = 12 };

static uint64_t budget(const Grammar *grammar) {
    const int64_t steps = BASE_STEPS + (int64_t)STEPS_PER_ITEM * grammar->item_count;
    return (uint64_t)(steps < MOST_STEPS ? steps : MOST_STEPS);
}

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    int32_t most;
    Sentences *sentences;
    Ambiguity *ambiguity;
} Search;

static void list_sentences(Job *job, void *context) {
    const Search *search = context;
    Sentences *sentences = search->sentences;
    Arena *scratch = arena_new(job);
    const Shortest shortest = shortest_new(scratch, search->grammar);
    Language *language = language_new(scratch, &shortest, search->most);
    while (sentences->list.count < search->most && language_grow(language)) {
        int32_t count, length;
        const int32_t *strings = language_sentences(language, &count);
        for (int32_t i = 0; i < count && sentences->list.count < search->most; i++) {
            const SymbolId *symbols = intern_get_ints(&language->strings, strings[i], &length);
            IntVec sentence = {0};
            ints_append(search->arena, &sentence, symbols, length);
            VEC_PUSH(search->arena, sentences->list, sentence);
        }
    }
    sentences->complete = sentences->list.count == search->most || language->longest < LONGEST_LENGTH;
    arena_release(scratch);
}

Sentences analyze_sentences(Arena *arena, const Grammar *grammar, int32_t most) {
    Sentences sentences = {0};
    Search search = {.arena = arena, .grammar = grammar, .most = most, .sentences = &sentences};
    job_try_within(arena_job(arena), budget(grammar) * (uint64_t)(1 + most / 4), list_sentences, &search);
    return sentences;
}

static void find_witness(Job *job, void *context) {
    const Search *search = context;
    Ambiguity *ambiguity = search->ambiguity;
    Arena *scratch = arena_new(job);
    const Shortest shortest = shortest_new(scratch, search->grammar);
    Language *language = language_new(scratch, &shortest, search->most);
    ambiguity->checked_length = int_max(ambiguity->checked_length, language->length);
    while (language_grow(language) && !language->found_twice)
        if (language->exhaustive)
            ambiguity->checked_length = int_max(ambiguity->checked_length, language->length);
    if (language->found_twice) {
        ambiguity->sentence = language_witness(search->arena, language);
        ambiguity->ambiguous = VERDICT_YES;
    } else if (language->exhaustive && language->longest < LONGEST_LENGTH) {
        ambiguity->ambiguous = VERDICT_NO;
        ambiguity->reason = STR("the language is finite, and each of its sentences has one tree");
    }
    arena_release(scratch);
}

static void find_trees(Job *job, void *context) {
    const Search *search = context;
    Ambiguity *ambiguity = search->ambiguity;
    Arena *scratch = arena_new(job);
    Input *input = input_of_symbols(scratch, search->grammar, ambiguity->sentence.at, ambiguity->sentence.count);
    ambiguity->trees = general_parse(search->arena, general_parser_new(scratch, search->grammar), input, 2).trees;
    arena_release(scratch);
}

Ambiguity analyze_ambiguity(Arena *arena, const Grammar *grammar, const Membership classes[CLASS_COUNT]) {
    Job *job = arena_job(arena);
    Ambiguity ambiguity = {.checked_length = NONE};
    if (classes[CLASS_LR1].member == VERDICT_YES)
        return (Ambiguity){.ambiguous = VERDICT_NO, .reason = STR("the grammar is LR(1)"), .checked_length = NONE};
    /* All sentences as far as the budget goes; then a few of each length, which reaches much further. */
    Search search = {.arena = arena, .grammar = grammar, .most = INT32_MAX, .ambiguity = &ambiguity};
    job_try_within(job, budget(grammar), find_witness, &search);
    search.most = SAMPLED_STRINGS;
    if (ambiguity.ambiguous == VERDICT_UNKNOWN)
        job_try_within(job, budget(grammar), find_witness, &search);
    if (ambiguity.ambiguous == VERDICT_YES)
        job_try_within(job, MOST_STEPS, find_trees, &search);
    if (ambiguity.trees.count == 2)
        ambiguity.reason = STR("this sentence has two trees");
    else if (ambiguity.ambiguous != VERDICT_NO)
        ambiguity = (Ambiguity){.reason = STR("no sentence with two trees was found, and no proof that there is none"),
                                .checked_length = ambiguity.checked_length};
    return ambiguity;
}
