/* Hands each check to its judge, within its share of the steps. */
#include "grade/exam.h"
#include "grammar/canonical.h"

const char *const check_type_names[] = {"equivalent",    "accepts",     "rejects",           "class",
                                        "max_conflicts", "unambiguous", "no_left_recursion", "groups",
                                        "sets",          "table",       "derivation",        NULL};
const char *const asked_set_names[] = {"nullable", "first", "follow", NULL};
const char *const step_order_names[] = {"any", "leftmost", "rightmost", NULL};

static const struct {
    void (*judge)(Exam *exam);
    void (*prepare)(Arena *arena, Check *check, const Grammar *grammar);
} kinds[CHECK_TYPE_COUNT] = {
    [CHECK_EQUIVALENT] = {judge_equivalent, prepare_equivalent},
    [CHECK_ACCEPTS] = {judge_inputs, NULL},
    [CHECK_REJECTS] = {judge_inputs, NULL},
    [CHECK_CLASS] = {judge_class, NULL},
    [CHECK_MAX_CONFLICTS] = {judge_conflicts, NULL},
    [CHECK_UNAMBIGUOUS] = {judge_unambiguous, NULL},
    [CHECK_NO_LEFT_RECURSION] = {judge_left_recursion, NULL},
    [CHECK_GROUPS] = {judge_groups, NULL},
    [CHECK_SETS] = {judge_sets, prepare_sets},
    [CHECK_TABLE] = {judge_table, prepare_table},
    [CHECK_DERIVATION] = {judge_derivation, prepare_derivation},
};

void check_prepare(Arena *arena, Check *check, const Grammar *grammar) {
    check->form = canonical_write(arena, grammar);
    kinds[check->type].prepare(arena, check, grammar);
}

typedef struct {
    const Rubric *rubric;
    const Work *work;
    Exam exam;
} Sitting;

static void judge(Job *job, void *context) {
    Sitting *sitting = context;
    Exam *exam = &sitting->exam;
    const Check *check = exam->check;
    exam->arena = arena_new(job);
    exam->feedback = buffer_new(exam->arena);
    exam->grammar = sitting->work->grammar;
    if (check_is_exercise(check))
        exam->grammar = canonical_read(exam->arena, check->form);
    else if (exam->grammar && check->reference && check->reference != sitting->rubric->reference)
        exam->grammar = compare_align(exam->arena, check->reference, sitting->work->written);
    if (check_is_exercise(check) ? exam->answer->given : exam->grammar != NULL)
        kinds[check->type].judge(exam);
    else
        say(exam, "The submission has no %s for this check.", check_is_exercise(check) ? "answer" : "grammar");
    exam->mark.score = check->points * (exam->mark.passed ? 1 : check->partial ? exam->share : 0);
    exam->mark.feedback = str_copy(job->arena, buffer_text(&exam->feedback));
    arena_release(exam->arena);
}

Mark *grade_work(Job *job, const Rubric *rubric, const Work *work) {
    Mark *marks = ARENA_NEW(job->arena, Mark, rubric->checks.count);
    Sitting sitting = {.rubric = rubric, .work = work};
    for (int32_t i = 0; i < rubric->checks.count; i++) {
        const uint64_t left = rubric->steps > job->steps ? rubric->steps - job->steps : 0;
        sitting.exam = (Exam){
            .job = job, .check = &rubric->checks.at[i], .answer = &work->answers[i], .classes = sitting.exam.classes};
        marks[i] = (Mark){.review = true,
                          .feedback = STR("This check needs more work than one submission is allowed, so it was not "
                                          "decided. It is marked for review.")};
        if (left > 1 && job_try_within(job, left / 2, judge, &sitting))
            marks[i] = sitting.exam.mark;
    }
    return marks;
}
