/* Runs a fuzz target inside a job. */
#include "fuzz/harness.h"

#include "base/encoding.h"

typedef struct {
    Str bytes;
    FuzzBody *body;
} Trial;

static void decode_and_run(Job *job, void *context) {
    const Trial *trial = context;
    trial->body(job, encoding_decode(job->arena, trial->bytes).text);
}

int fuzz_run(const uint8_t *data, size_t size, FuzzBody *body) {
    Job job;
    job_init(&job, (JobLimits){.steps = 5000000, .bytes = 128 << 20});
    job_try(&job, decode_and_run, &(Trial){{size ? (const char *)data : "", size}, body});
    job_destroy(&job);
    return 0;
}
