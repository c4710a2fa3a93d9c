/* POST /transform: rewrites a grammar step by step. */
#include "api/transform.h"

static const void *run(Call *call) {
    Job *job = &call->job;
    Transformation *transformation = ARENA_NEW(job->arena, Transformation, 1);
    if (!field_get(call, "steps"))
        job_refuse(job, "invalid_request",
                   "the request needs `steps`, such as [\"remove_left_recursion\", \"left_factor\"]");
    const IntVec steps = value_choices(job, field_get(call, "steps"), "steps", transform_names);
    /* Clients may send the fields that all endpoints share; nothing here depends on the algorithm. */
    field_algorithm(call, true);
    transformation->parts = field_include(call, (const char *const[]){"rules", NULL}, TRANSFORM_RULES);
    transformation->subject = subject_read(call);
    const Grammar *grammar = transformation->subject.grammar;
    const bool yacc_names = print_prefers_yacc(grammar);
    for (int32_t i = 0; i < steps.count; i++) {
        const TransformStep step = (TransformStep)steps.at[i];
        const Transformed outcome = transform_apply(job->arena, grammar, step, yacc_names);
        if (outcome.refused)
            report_warning(job, NOWHERE, "step_not_applied", "%s: %s", transform_names[step],
                           VEC_LAST(outcome.notes).at);
        VEC_PUSH(job->arena, transformation->changes, (Change){step, outcome.grammar != grammar, outcome});
        grammar = outcome.grammar;
    }
    transformation->result = print_grammar(job->arena, grammar);
    return transformation;
}

static void write_change(Buffer *out, const Change *change) {
    Buffer message = buffer_new(arena_job(out->arena)->arena);
    for (int32_t i = 0; i < change->outcome.notes.count; i++)
        buffer_format(&message, "%s%s", i ? ". " : "", change->outcome.notes.at[i].at);
    out_open(out, NULL, '{');
    out_string(out, "step", transform_names[change->step]);
    out_bool(out, "applied", !change->outcome.refused);
    out_bool(out, "changed", change->changed);
    out_text(out, "message", message.size ? buffer_text(&message) : STR("there was nothing to do"));
    out_close(out, '}');
}

static void write_answer(Call *call, Buffer *out) {
    const Transformation *transformation = call->result;
    const Scribe scribe = scribe_new(out, transformation->result.grammar);
    write_subject(&scribe, &transformation->subject);
    out_text(out, "grammar", transformation->result.text);
    if (transformation->parts & TRANSFORM_RULES)
        write_rules(&scribe);
    out_open(out, "changes", '[');
    for (int32_t i = 0; i < transformation->changes.count; i++)
        write_change(out, &transformation->changes.at[i]);
    out_close(out, ']');
}

const Endpoint transform_endpoint = {
    "/transform",
    (const Field[]){SUBJECT_FIELDS, {"algorithm", FIELD_TEXT}, {"include", FIELD_LIST}, {"steps", FIELD_LIST}, {0}},
    run,
    write_answer,
};
