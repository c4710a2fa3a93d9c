/* Grades a batch. Each submission has a job of its own, with limits that come from the rubric alone and with no clock,
 * so its grade depends neither on the other submissions nor on the daemon's flags, its lanes or its load. */
#include <pthread.h>
#include <unistd.h>

#include "api/grade.h"

enum {
    SUBMISSION_BYTES = 256 << 20,
    MOST_DIAGNOSTICS = 20,
    STACK_BYTES = 4 << 20, /* jansson recurses, up to its own depth limit */
};

typedef struct {
    Call *call;
    Grading *grading;
    pthread_mutex_t lock; /* over the rest, and over the request's job */
    int32_t next, done;
    JobStatus status; /* of the request's job */
} Batch;

typedef struct {
    const Batch *batch;
    Grade *grade;
    Job job;
    JobStatus status;
    bool read;
    const Diagnostic *diagnostics;
    int32_t diagnostic_count;
    const Mark *marks;
} Attempt;

static void read_and_judge(Job *job, void *context) {
    Attempt *attempt = context;
    const Rubric *rubric = &attempt->batch->grading->rubric;
    const Work work = grade_read_work(job, rubric, attempt->grade);
    /* What is reported from here on is about the rubric's inputs, which may be hidden. */
    attempt->diagnostics = diagnostics_list(job, &attempt->diagnostic_count);
    diagnostics_clear(job);
    attempt->read = true;
    attempt->marks = grade_work(job, rubric, &work);
}

static void keep_diagnostic(Arena *arena, Grade *grade, Diagnostic diagnostic) {
    diagnostic.message = str_copy(arena, str_from(diagnostic.message)).at;
    if (diagnostic.suggestion.at)
        diagnostic.suggestion = str_copy(arena, diagnostic.suggestion);
    if (diagnostic.source)
        diagnostic.source = arena_copy(arena, &(Source){.name = diagnostic.source->name}, sizeof(Source));
    VEC_PUSH(arena, grade->diagnostics, diagnostic);
}

/* The errors come first, so that they are never the ones left out. */
static void keep_diagnostics(Arena *arena, const Attempt *attempt) {
    Grade *grade = attempt->grade;
    for (Severity severity = SEVERITY_ERROR; severity <= SEVERITY_NOTE; severity++)
        for (int32_t i = 0; i < attempt->diagnostic_count && grade->diagnostics.count < MOST_DIAGNOSTICS; i++)
            if (attempt->diagnostics[i].severity == severity)
                keep_diagnostic(arena, grade, attempt->diagnostics[i]);
}

static void keep_failure(Arena *arena, const Attempt *attempt) {
    Grade *grade = attempt->grade;
    grade->review = attempt->status != JOB_REFUSED || attempt->read;
    const char *message =
        grade->review ? "it needs more work or memory than one submission is allowed" : attempt->job.message;
    grade->feedback = str_format(arena, "This submission could not be graded: %s.%s", message,
                                 grade->review ? " It is marked for review." : "");
    if (!attempt->diagnostic_count || grade->review)
        keep_diagnostic(arena, grade,
                        (Diagnostic){.severity = SEVERITY_ERROR,
                                     .code = grade->review ? "limit_exceeded" : attempt->job.code,
                                     .message = message});
}

/* Copies the outcome into the request's job, which pays for the submission's steps only in the fast lane. */
static void keep(Job *job, void *context) {
    const Attempt *attempt = context;
    const int32_t checks = attempt->batch->grading->rubric.checks.count;
    Grade *grade = attempt->grade;
    if (attempt->batch->call->request->hasty)
        job_charge(job, (int64_t)attempt->job.steps);
    job_poll(job);
    if (attempt->status == JOB_CANCELLED || attempt->status == JOB_STARVED)
        job_fail(job, attempt->status, "%s", attempt->job.message);
    grade->gradable = attempt->status == JOB_OK;
    if (grade->gradable)
        grade->marks = arena_copy(job->arena, attempt->marks, (size_t)checks * sizeof(Mark));
    else
        keep_failure(job->arena, attempt);
    keep_diagnostics(job->arena, attempt);
    for (int32_t i = 0; grade->gradable && i < checks; i++) {
        grade->marks[i].feedback = str_copy(job->arena, grade->marks[i].feedback);
        grade->score += grade->marks[i].score;
        grade->review |= grade->marks[i].review;
    }
}

/* In the fast lane a submission gets no more than the request has left. If that is too little, paying for it fails
 * the request, which then starts again in the slow lane. */
static JobLimits limits_of(const Batch *batch) {
    const Job *job = &batch->call->job;
    JobLimits limits = {.steps = batch->grading->rubric.steps, .bytes = SUBMISSION_BYTES, .cancel = job->limits.cancel};
    const uint64_t left = job->limits.steps > job->steps ? job->limits.steps - job->steps : 1;
    if (batch->call->request->hasty && left < limits.steps)
        limits.steps = left;
    return limits;
}

static void *work(void *context) {
    Batch *batch = context;
    const int32_t count = batch->grading->grades.count;
    pthread_mutex_lock(&batch->lock);
    while (batch->status == JOB_OK && batch->next < count) {
        Attempt attempt = {.batch = batch, .grade = &batch->grading->grades.at[batch->next++]};
        job_init(&attempt.job, limits_of(batch));
        pthread_mutex_unlock(&batch->lock);
        attempt.status = job_try(&attempt.job, read_and_judge, &attempt);
        if (attempt.status == JOB_REFUSED && !attempt.read && diagnostics_have_errors(&attempt.job))
            attempt.diagnostics = diagnostics_list(&attempt.job, &attempt.diagnostic_count);
        pthread_mutex_lock(&batch->lock);
        if (batch->status == JOB_OK)
            batch->status = job_try(&batch->call->job, keep, &attempt);
        job_destroy(&attempt.job);
        if (batch->call->request->progress)
            batch->call->request->progress(++batch->done, count);
    }
    pthread_mutex_unlock(&batch->lock);
    return NULL;
}

void grade_batch(Call *call, Grading *grading) {
    Job *job = &call->job;
    const Request *request = call->request;
    const int32_t workers = request->workers ? request->workers : (int32_t)sysconf(_SC_NPROCESSORS_ONLN);
    const int32_t wanted = request->hasty ? 0 : int_max(int_min(workers, grading->grades.count) - 1, 0);
    pthread_t *helpers = ARENA_NEW(job->arena, pthread_t, wanted);
    Batch batch = {.call = call, .grading = grading, .lock = PTHREAD_MUTEX_INITIALIZER};
    /* The request's clock stands still meanwhile. */
    const double seconds = job->limits.seconds, started = job_now();
    job->limits.seconds = 0;
    job->hint = "the results are too large; send fewer submissions at a time";
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    int32_t running = 0;
    while (running < wanted && pthread_create(&helpers[running], &attributes, work, &batch) == 0)
        running++;
    pthread_attr_destroy(&attributes);
    work(&batch);
    while (running)
        pthread_join(helpers[--running], NULL);
    job->limits.seconds = seconds;
    job->deadline += job_now() - started;
    if (batch.status != JOB_OK)
        job_rethrow(job);
}
