/* POST /export: a grammar, or something made from it, as a file for another program. */
#include "api/export.h"

#include "emit/yacc.h"

bool export_flag(Call *call, const char *name, bool absent) {
    const json_t *value = field_get(call, name);
    if (value && !json_is_boolean(value))
        refuse_shape(&call->job, name, "true or false");
    return value ? json_is_true(value) : absent;
}

static Exported export_yacc(Call *call) {
    Algorithm algorithm = field_algorithm(call, false);
    const Subject subject = subject_read(call);
    algorithm = algorithm == ALGORITHM_COUNT ? subject.grammar->declared.algorithm : algorithm;
    return (Exported){"grammar.y", "text/x-yacc", yacc_write(call->job.arena, subject.grammar, algorithm), subject};
}

static const void *run(Call *call) {
    static const char *const formats[] = {"c",     "c-header", "recursive-descent", "yacc", "dot", "csv", "markdown",
                                          "latex", NULL};
    Job *job = &call->job;
    if (!field_get(call, "format"))
        job_refuse(job, "invalid_request",
                   "the request needs a `format`: c, c-header, recursive-descent, yacc, dot, csv, markdown or latex");
    const ExportFormat format = (ExportFormat)field_choice(call, "format", NONE, formats);
    /* Clients may send the fields that all endpoints share; a file has no optional parts. */
    field_include(call, (const char *const[]){"content", NULL}, 0);
    if (format > EXPORT_YACC)
        job_refuse(job, "invalid_request", "the format `%s` is not available", formats[format]);
    const Exported exported = format == EXPORT_YACC ? export_yacc(call) : export_code(call, format);
    return arena_copy(job->arena, &exported, sizeof exported);
}

static void write_answer(Call *call, Buffer *out) {
    const Exported *exported = call->result;
    const Scribe scribe = scribe_new(out, exported->subject.grammar);
    call->job.hint = "the file is too large to send; `rightmost export` writes it with less memory";
    write_subject(&scribe, &exported->subject);
    out_string(out, "filename", exported->filename);
    out_string(out, "media_type", exported->media_type);
    out_text(out, "content", exported->content);
}

const Endpoint export_endpoint = {
    "/export",
    (const Field[]){SUBJECT_FIELDS,
                    {"algorithm", FIELD_TEXT},
                    {"include", FIELD_LIST},
                    {"format", FIELD_TEXT},
                    {"prefix", FIELD_TEXT},
                    {"source_name", FIELD_TEXT},
                    {"lines", FIELD_JSON},
                    {"debug", FIELD_JSON},
                    {0}},
    run,
    write_answer,
};
