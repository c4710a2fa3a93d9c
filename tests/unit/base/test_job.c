/* Limits, unwinding, and what becomes of the arenas. */
#include "unit/unit.h"

static void spin(Job *job, void *context) {
    (void)context;
    for (;;)
        job_charge(job, 1);
}

static void hoard(Job *job, void *context) {
    (void)context;
    for (Arena *arena = arena_new(job);;)
        arena_alloc(arena, 1, 1000);
}

static void overflow(Job *job, void *context) {
    (void)context;
    arena_alloc(job->arena, SIZE_MAX / 2, 4);
}

static void refuse(Job *job, void *context) {
    (void)context;
    job_refuse(job, "some_code", "cause %d", 7);
}

static JobStatus outcome(JobLimits limits, JobBody *body) {
    Job job;
    job_init(&job, limits);
    const JobStatus status = job_try(&job, body, NULL);
    job_destroy(&job);
    ck_assert_uint_eq(job.bytes, 0);
    return status;
}

JOB_TEST(each_limit_ends_endless_work) {
    atomic_bool cancel = true;
    (void)job;
    ck_assert_int_eq(outcome((JobLimits){.steps = 100000}, spin), JOB_OUT_OF_STEPS);
    ck_assert_int_eq(outcome((JobLimits){.seconds = 0.001}, spin), JOB_OUT_OF_TIME);
    ck_assert_int_eq(outcome((JobLimits){.cancel = &cancel}, spin), JOB_CANCELLED);
    ck_assert_int_eq(outcome((JobLimits){.bytes = 1 << 20}, hoard), JOB_OUT_OF_MEMORY);
}

JOB_TEST(a_size_that_overflows_is_out_of_memory) {
    ck_assert_int_eq(job_try(job, overflow, NULL), JOB_OUT_OF_MEMORY);
}

JOB_TEST(a_failure_frees_the_arenas_that_it_made) {
    const size_t before = job->bytes;
    job->limits.bytes = 1 << 20;
    ck_assert_int_eq(job_try(job, hoard, NULL), JOB_OUT_OF_MEMORY);
    ck_assert_uint_eq(job->bytes, before);
}

JOB_TEST(optional_work_that_runs_out_leaves_the_job_alive) {
    ck_assert(!job_try_within(job, 5000, spin, NULL));
    ck_assert_uint_le(job->steps, 6000);
    ck_assert_uint_eq(job->limits.steps, 0);
}

static void spin_optionally(Job *job, void *context) {
    job_try_within(job, 1000000, spin, context);
}

static void refuse_optionally(Job *job, void *context) {
    job_try_within(job, 1000000, refuse, context);
}

JOB_TEST(optional_work_hides_neither_a_refusal_nor_the_end_of_the_job) {
    ck_assert_int_eq(outcome((JobLimits){.steps = 5000}, spin_optionally), JOB_OUT_OF_STEPS);
    ck_assert_int_eq(job_try(job, refuse_optionally, NULL), JOB_REFUSED);
    ck_assert_str_eq(job->code, "some_code");
    ck_assert_str_eq(job->message, "cause 7");
}

JOB_TEST(a_vector_keeps_its_elements_as_it_grows) {
    IntVec numbers = {0};
    int64_t sum = 0;
    for (int32_t i = 1; i <= 100000; i++)
        VEC_PUSH(job->arena, numbers, i);
    while (numbers.count)
        sum += VEC_POP(numbers);
    ck_assert_int_eq(sum, 5000050000);
}
