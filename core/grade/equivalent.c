/* The check `equivalent`. Its feedback has sentences and terminals, and never a rule or a name of the reference. */
#include "grade/exam.h"
#include "grammar/canonical.h"

enum { SENTENCES_FOR_CREDIT = 24, MOST_TERMINALS_SHOWN = 8, STEPS_FOR_DERIVATION = 20000000 };

/* A grammar that is shown to be wrong never gets all the points, though its short sentences may all be right. */
static const double most_credit = 0.9;

static Samples shortest_samples(Arena *arena, const Grammar *grammar) {
    Samples samples = {0};
    if (!grammar->productive[grammar->start])
        return samples;
    const Sentences sentences = analyze_sentences(arena, grammar, SENTENCES_FOR_CREDIT);
    for (int32_t i = 0; i < sentences.list.count; i++) {
        Spellings names = {0};
        job_charge(arena_job(arena), sentences.list.at[i].count);
        for (int32_t k = 0; k < sentences.list.at[i].count; k++)
            VEC_PUSH(arena, names, compare_spelling(grammar, sentences.list.at[i].at[k]));
        VEC_PUSH(arena, samples, (Sample){.split = true, .names = names, .texts = names});
    }
    return samples;
}

void prepare_equivalent(Arena *arena, Check *check, const Grammar *grammar) {
    check->reference = compare_prepare(arena, grammar);
    if (check->partial)
        check->samples = shortest_samples(arena, grammar);
}

static double share_derived(Arena *arena, const Grammar *grammar, const Samples *samples) {
    Recognizer recognizer = recognizer_new(arena, grammar);
    int32_t derived = 0;
    for (int32_t i = 0; i < samples->count; i++)
        derived += recognizer_accepts(&recognizer, &samples->at[i]);
    return samples->count ? (double)derived / samples->count : 0;
}

/* As a product, so that deriving everything earns as little as deriving next to nothing. */
static double credit(Exam *exam) {
    const Samples own = shortest_samples(exam->arena, exam->grammar);
    const double share = share_derived(exam->arena, exam->grammar, &exam->check->samples) *
                         share_derived(exam->arena, canonical_read(exam->arena, exam->check->form), &own);
    return share < most_credit ? share : most_credit;
}

static void say_terminals(Exam *exam, const char *opening, const Spellings *terminals) {
    for (int32_t i = 0; i < int_min(terminals->count, MOST_TERMINALS_SHOWN); i++)
        say(exam, "%s%s", i ? ", " : opening, str_quote(exam->arena, terminals->at[i]));
    if (terminals->count)
        say(exam, "%s", terminals->count > MOST_TERMINALS_SHOWN ? " and more." : ".");
}

typedef struct {
    const Exam *exam;
    const IntVec *sentence;
    Trees trees;
} Finding;

static void find_tree(Job *job, void *context) {
    Finding *finding = context;
    const Exam *exam = finding->exam;
    Arena *scratch = arena_new(job);
    Input *input = input_of_symbols(scratch, exam->grammar, finding->sentence->at, finding->sentence->count);
    finding->trees = general_parse(exam->arena, general_parser_new(scratch, exam->grammar), input, 1).trees;
    arena_release(scratch);
}

static void say_witness(Exam *exam, const Comparison *comparison, const Witness *witness) {
    const bool extra = witness == &comparison->extra;
    Finding finding = {.exam = exam, .sentence = &witness->symbols};
    if (!witness->found)
        return;
    say(exam, "\nYour grammar %s ", extra ? "derives" : "does not derive");
    say_sentence(exam, &witness->names);
    say(exam, ", which is %sin the language", extra ? "not " : "");
    if (witness->names.count && witness->names.count <= comparison->checked_length)
        say(exam, " (a shortest such sentence)");
    if (extra)
        job_try_within(exam->job, STEPS_FOR_DERIVATION, find_tree, &finding);
    say(exam, "%s", finding.trees.count ? ":" : ".");
    if (finding.trees.count)
        say_derivation(exam, &finding.trees.at[0]);
}

static void say_difference(Exam *exam, const Comparison *comparison) {
    const Witness *missing = &comparison->missing, *extra = &comparison->extra;
    const bool extra_first = extra->names.count < missing->names.count;
    if (exam_language_is_empty(exam)) {
        say(exam, "Your grammar derives no sentence at all: no derivation ever ends in terminals.");
    } else if (comparison->missing_terminals.count || comparison->extra_terminals.count) {
        say(exam, "The alphabets differ.");
        say_terminals(exam, " The language has no terminal ", &comparison->extra_terminals);
        say_terminals(exam, " No sentence of yours has the terminal ", &comparison->missing_terminals);
    } else {
        say(exam, "Your grammar describes another language.");
    }
    say_witness(exam, comparison, extra_first ? extra : missing);
    say_witness(exam, comparison, extra_first ? missing : extra);
}

void judge_equivalent(Exam *exam) {
    const Check *check = exam->check;
    const Comparison comparison = compare_grammars(exam->arena, check->reference, exam->grammar, check->effort);
    if (comparison.verdict == COMPARE_DIFFERENT) {
        say_difference(exam, &comparison);
        exam->share = check->partial ? credit(exam) : 0;
    } else if (comparison.verdict == COMPARE_EQUIVALENT) {
        exam->mark.passed = true;
        say(exam, "Your grammar describes the right language. This is proved: %.*s.", (int)comparison.proof.size,
            comparison.proof.at);
    } else if (comparison.checked_length < 1) {
        exam->mark.review = true;
        say(exam, "Your grammar is too large for its sentences to be compared. It is marked for review.");
    } else {
        exam->mark = (Mark){.passed = !check->require_proof, .unproved = true, .review = check->require_proof};
        say(exam,
            "No difference was found among all sentences of up to %d tokens, nor among the longer ones that were "
            "tried. That the languages are equal is not proved%s",
            comparison.checked_length, check->require_proof ? ", so this is marked for review." : ".");
    }
}
