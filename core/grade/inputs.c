/* The checks `accepts` and `rejects`. The general parser decides them, so a grammar's conflicts play no part. */
#include "base/heap.h"
#include "grade/exam.h"

enum { MOST_INPUTS_SHOWN = 3 };

Recognizer recognizer_new(Arena *arena, const Grammar *grammar) {
    return (Recognizer){arena, grammar, NULL,
                        grammar->productive[grammar->start] ? general_parser_new(arena, grammar) : NULL};
}

Input *recognizer_read(Recognizer *recognizer, const Sample *sample) {
    Arena *arena = recognizer->arena;
    if (!sample->split) {
        if (!recognizer->scanner)
            recognizer->scanner = scanner_of_grammar(arena, recognizer->grammar);
        return scanner_scan(arena, recognizer->scanner, sample->text);
    }
    NamedToken *tokens = ARENA_NEW(arena, NamedToken, sample->names.count);
    for (int32_t i = 0; i < sample->names.count; i++)
        tokens[i] = (NamedToken){.name = sample->names.at[i], .text = sample->texts.at[i]};
    return input_of_names(arena, recognizer->grammar, tokens, sample->names.count);
}

bool recognizer_accepts(Recognizer *recognizer, const Sample *sample) {
    return recognizer->parser && general_recognizes(recognizer->parser, recognizer_read(recognizer, sample));
}

/* A text with something that the reference has no terminal for stays a text. */
static void split_sample(Arena *arena, Recognizer *reference, Sample *sample) {
    const Input *input = recognizer_read(reference, sample);
    Sample split = {.text = sample->text, .split = true};
    for (int32_t i = 0; i < input_length(input); i++) {
        if (input->tokens.at[i].symbol == NONE)
            return;
        VEC_PUSH(arena, split.names, compare_spelling(reference->grammar, input->tokens.at[i].symbol));
        VEC_PUSH(arena, split.texts, input_token_text(input, i));
    }
    *sample = split;
}

void rubric_settle_inputs(Arena *arena, Rubric *rubric, const Grammar *reference) {
    Recognizer recognizer = recognizer_new(arena, reference);
    for (int32_t i = 0; i < rubric->checks.count; i++) {
        Check *check = &rubric->checks.at[i];
        for (int32_t k = 0; !check->form.at && k < check->samples.count; k++) {
            if (!check->samples.at[k].split)
                split_sample(arena, &recognizer, &check->samples.at[k]);
            if (recognizer_accepts(&recognizer, &check->samples.at[k]) == (check->type == CHECK_REJECTS))
                report_warning(arena_job(arena), NOWHERE, "rubric_conflict",
                               "check %d: the reference itself %s input %d, so no grammar can pass both checks", i + 1,
                               check->type == CHECK_REJECTS ? "derives" : "does not derive", k + 1);
        }
    }
}

static void explain_input(Exam *exam, Recognizer *recognizer, const Sample *sample) {
    const bool wanted = exam->check->type == CHECK_ACCEPTS;
    say(exam, "\nYour grammar %s ", wanted ? "does not derive" : "derives");
    say_sample(exam, sample);
    if (!recognizer->parser) {
        say(exam, "; it derives no sentence at all.");
        return;
    }
    const GeneralParse result = general_parse(exam->arena, recognizer->parser, recognizer_read(recognizer, sample), 1);
    if (wanted && result.parse->errors.count)
        say(exam, ": %s.", result.parse->errors.at[0].message.at);
    if (!wanted && result.trees.count) {
        say(exam, ", but should not:");
        say_derivation(exam, &result.trees.at[0]);
    }
}

void judge_inputs(Exam *exam) {
    const Samples *samples = &exam->check->samples;
    Recognizer recognizer = recognizer_new(exam->arena, exam->grammar);
    Heap wrong = {.arena = exam->arena};
    for (int32_t i = 0; i < samples->count; i++)
        if (recognizer_accepts(&recognizer, &samples->at[i]) != (exam->check->type == CHECK_ACCEPTS))
            heap_push(&wrong, groups_width(samples->at[i].text), i);
    say_tally(exam, wrong.entries.count, samples->count, "inputs");
    for (int32_t shown = 0; wrong.entries.count && shown < MOST_INPUTS_SHOWN; shown++)
        explain_input(exam, &recognizer, &samples->at[heap_pop(&wrong).value]);
}
