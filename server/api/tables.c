/* Takes a grammar's table from the cache, or builds it once for all the requests that want it now. */
#include "api/subject.h"
#include "lr/blob.h"

enum { STEPS_PER_WAIT = 2000000 };

Algorithm field_algorithm(Call *call, bool general_too) {
    const Str given = field_text(call, "algorithm");
    Algorithm algorithm = ALGORITHM_COUNT;
    if (given.at && !algorithm_find(given, &algorithm)) {
        const char *known[ALGORITHM_COUNT + 1] = {0};
        for (Algorithm other = 0; other < (general_too ? ALGORITHM_COUNT : ALGORITHM_GENERAL); other++)
            known[other] = algorithm_name(other);
        refuse_unknown(&call->job, "value of `algorithm`", given, known);
    }
    if (algorithm == ALGORITHM_GENERAL && !general_too)
        job_refuse(&call->job, "invalid_request", "the algorithm `general` has no table; it is for /parse");
    return algorithm;
}

typedef struct {
    Request *request;
    const Grammar *grammar;
    Flight flight;
    Tables tables;
} Errand;

static bool load(Job *job, Errand *errand) {
    const Str blob = cache_get_table(errand->request->cache, job->arena, &errand->flight.key);
    if (blob.at && errand->tables.algorithm == ALGORITHM_LL1)
        errand->tables.ll = ll_blob_read(job->arena, errand->grammar, blob);
    else if (blob.at)
        errand->tables.lr = lr_blob_read(job->arena, errand->grammar, blob);
    return errand->tables.ll || errand->tables.lr;
}

/* Another request may have stored it between our miss and our turn. */
static void load_or_build(Job *job, void *context) {
    Errand *errand = context;
    Tables *tables = &errand->tables;
    if (load(job, errand))
        return;
    if (tables->algorithm == ALGORITHM_LL1)
        tables->ll = ll_build(job->arena, errand->grammar);
    else
        tables->lr = lr_build(job->arena, errand->grammar, tables->algorithm, PRECEDENCE_APPLIED);
    if (errand->request->cache) {
        Arena *scratch = arena_new(job);
        cache_put_table(errand->request->cache, &errand->flight.key,
                        tables->ll ? ll_blob_write(tables->ll) : lr_blob_write(scratch, tables->lr));
        arena_release(scratch);
    }
    errand->request->built = true;
}

static void fetch(Job *job, Errand *errand) {
    Flights *flights = errand->request->flights;
    if (!flights) {
        load_or_build(job, errand);
        return;
    }
    while (!load(job, errand)) {
        if (flights_begin(flights, &errand->flight)) {
            const JobStatus status = job_try(job, load_or_build, errand);
            flights_end(flights, &errand->flight);
            if (status != JOB_OK)
                job_rethrow(job);
            return;
        }
        job_charge(job, errand->request->hasty ? STEPS_PER_WAIT : 0);
        job_poll(job);
    }
}

Tables subject_tables(Call *call, const Subject *subject, Algorithm algorithm) {
    algorithm = algorithm == ALGORITHM_COUNT ? subject->grammar->declared.algorithm : algorithm;
    Errand errand = {
        call->request, subject->grammar, {table_key(&subject->hash, algorithm), NULL}, {.algorithm = algorithm}};
    if (algorithm != ALGORITHM_GENERAL)
        fetch(&call->job, &errand);
    if (errand.tables.lr)
        lr_check_expectations(&call->job, errand.tables.lr);
    return errand.tables;
}

int32_t tables_conflicts(const Tables *tables) {
    return tables->lr ? tables->lr->shift_reduce + tables->lr->reduce_reduce : tables->ll ? tables->ll->conflicts : 0;
}
