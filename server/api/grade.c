/* POST /grade: reads the rubric and the list of submissions. What a student wrote is read later, in a job of its own,
 * so nothing in it can fail the request. */
#include "api/grade.h"

enum { MOST_SUBMISSIONS = 20000, MOST_IN_FAST_LANE = 8 };

static void add_submission(Job *job, Grading *grading, json_t *submission, ReadOptions options) {
    const json_t *id = member_get(submission, "id");
    Grade grade = {.submission = submission, .options = rubric_options(job, submission, options)};
    if (id && !json_is_string(id) && !json_is_integer(id))
        refuse_shape(job, "id", "a string or a whole number");
    grade.numbered = !json_is_string(id);
    grade.id = grade.numbered ? str_format(job->arena, "%" JSON_INTEGER_FORMAT,
                                           id ? json_integer_value(id) : grading->grades.count)
                              : value_text(job, id, "id");
    job_charge(job, 64);
    VEC_PUSH(job->arena, grading->grades, grade);
}

static void list_submissions(Call *call, Grading *grading, ReadOptions options) {
    static const char *const members[] = {"id",       "grammar", "answer",  "answers", "file",
                                          "notation", "start",   "epsilon", NULL};
    Job *job = &call->job;
    const json_t *submissions = field_get(call, "submissions");
    if (!submissions == !field_get(call, "grammar"))
        job_refuse(job, "invalid_request", "the request needs either `submissions`, or the `grammar` of a single one");
    if (!submissions)
        add_submission(job, grading, call->fields, options);
    else if (!json_is_array(submissions) || json_array_size(submissions) > MOST_SUBMISSIONS)
        refuse_shape(job, "submissions", "an array of at most 20000 objects");
    for (size_t i = 0; i < json_array_size(submissions); i++) {
        json_t *submission = json_array_get(submissions, i);
        value_check_members(job, submission, str_format(job->arena, "submissions[%zu]", i).at, members);
        add_submission(job, grading, submission, options);
    }
}

static const void *run(Call *call) {
    static const char *const formats[] = {"json", "gradescope", "prairielearn", NULL};
    Job *job = &call->job;
    Grading *grading = ARENA_NEW(job->arena, Grading, 1);
    if (call->request->hasty && json_array_size(field_get(call, "submissions")) > MOST_IN_FAST_LANE)
        job_fail(job, JOB_OUT_OF_STEPS, "a class belongs in the slow lane");
    if (!field_get(call, "rubric"))
        job_refuse(job, "invalid_request",
                   "the request needs a `rubric`, such as {\"checks\": [{\"type\": \"class\", \"class\": \"ll1\"}]}");
    grading->format = (GradeFormat)field_choice(call, "format", FORMAT_JSON, formats);
    ReadOptions options = subject_options(call);
    grading->rubric = rubric_read(job, field_get(call, "rubric"), &options);
    for (int32_t i = 0; i < grading->rubric.checks.count; i++)
        grading->max_score += grading->rubric.checks.at[i].points;
    list_submissions(call, grading, options);
    if (grading->format != FORMAT_JSON && grading->grades.count != 1)
        job_refuse(job, "invalid_request", "the format `%s` is for exactly one submission, and there are %d",
                   formats[grading->format], grading->grades.count);
    call->foreign = grading->format != FORMAT_JSON;
    grade_batch(call, grading);
    return grading;
}

const Endpoint grade_endpoint = {
    .path = "/grade",
    .fields = (const Field[]){{"rubric", FIELD_JSON},
                              {"submissions", FIELD_JSON},
                              {"grammar", FIELD_TEXT},
                              {"format", FIELD_TEXT},
                              {"notation", FIELD_TEXT},
                              {"start", FIELD_TEXT},
                              {"epsilon", FIELD_TEXT},
                              {0}},
    .run = run,
    .write = grade_write,
};
