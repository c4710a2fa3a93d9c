/* POST /compare: whether two grammars have one language. Neither is cached, since one may be an exercise's solution. */
#include "api/compare.h"

enum { MOST_EFFORT = 100 };

/* Only its errors are reported: the answer may go to someone who is not to see it. */
static const Reference *read_reference(Call *call, ReadOptions options) {
    options.field = "reference";
    Job *job = &call->job;
    Diagnostics *earlier = job->diagnostics;
    diagnostics_clear(job);
    const Grammar *grammar = subject_read_value(job, field_get(call, "reference"), "reference", &options, true);
    job->diagnostics = earlier;
    return compare_prepare(job->arena, grammar);
}

static const void *run(Call *call) {
    Job *job = &call->job;
    Contrast *contrast = ARENA_NEW(job->arena, Contrast, 1);
    const ReadOptions options = subject_options(call);
    const int32_t effort = field_number(call, "effort", 1, 1, MOST_EFFORT);
    if (!field_get(call, "reference") || !(field_get(call, "grammar") || field_get(call, "hash")))
        job_refuse(job, "invalid_request", "the request needs a `reference` and a `grammar`");
    /* Clients may send the fields that all endpoints share; nothing here depends on the algorithm. */
    field_algorithm(call, true);
    contrast->parts = field_include(call, (const char *const[]){"rules", NULL}, 0);
    const Reference *reference = read_reference(call, options);
    if (field_get(call, "hash")) {
        contrast->subject = subject_read(call);
    } else {
        contrast->subject.grammar = subject_read_value(job, field_get(call, "grammar"), "grammar", &options, true);
        contrast->subject.hash = canonical_hash(job, canonical_write(job->arena, contrast->subject.grammar));
    }
    job->hint = "the comparison takes too long; lower `effort`";
    contrast->comparison = compare_grammars(job->arena, reference,
                                            compare_align(job->arena, reference, contrast->subject.grammar), effort);
    return contrast;
}

static void write_spellings(Buffer *out, const char *key, const Spellings *names) {
    if (!names) {
        out_encoded(out, key, STR("null"));
        return;
    }
    out_open(out, key, '[');
    for (int32_t i = 0; i < names->count; i++)
        out_text(out, NULL, names->at[i]);
    out_close(out, ']');
}

static void write_answer(Call *call, Buffer *out) {
    static const char *const verdicts[] = {"no_difference_found", "different", "equivalent"};
    const Contrast *contrast = call->result;
    const Comparison *comparison = &contrast->comparison;
    const Scribe scribe = scribe_new(out, contrast->subject.grammar);
    write_subject(&scribe, &contrast->subject);
    if (contrast->parts & COMPARE_RULES)
        write_rules(&scribe);
    out_string(out, "verdict", verdicts[comparison->verdict]);
    write_spellings(out, "missing", comparison->missing.found ? &comparison->missing.names : NULL);
    write_spellings(out, "extra", comparison->extra.found ? &comparison->extra.names : NULL);
    if (comparison->proof.at)
        out_text(out, "proof", comparison->proof);
    out_int(out, "checked_length", comparison->checked_length);
    write_spellings(out, "missing_terminals", &comparison->missing_terminals);
    write_spellings(out, "extra_terminals", &comparison->extra_terminals);
}

const Endpoint compare_endpoint = {
    "/compare",
    (const Field[]){SUBJECT_FIELDS,
                    {"algorithm", FIELD_TEXT},
                    {"include", FIELD_LIST},
                    {"reference", FIELD_TEXT},
                    {"effort", FIELD_JSON},
                    {0}},
    run,
    write_answer,
};
