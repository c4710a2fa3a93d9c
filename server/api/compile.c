/* POST /compile: a grammar's table and its conflicts. */
#include "api/compile.h"

enum { MOST_EFFORT = 100 };

static Range read_range(Call *call) {
    json_t *range = field_get(call, "range");
    if (range)
        value_check_members(&call->job, range, "range", (const char *const[]){"from", "count", NULL});
    return (Range){value_number(&call->job, json_object_get(range, "from"), "range.from", 0, 0, INT32_MAX),
                   value_number(&call->job, json_object_get(range, "count"), "range.count", INT32_MAX, 0, INT32_MAX)};
}

static const void *run(Call *call) {
    static const char *const parts[] = {"rules", "table", "states", "resolved", "explanations", "predecessors", NULL};
    Compilation *compilation = ARENA_NEW(call->job.arena, Compilation, 1);
    const Algorithm algorithm = field_algorithm(call, false);
    const Range range = read_range(call);
    const int32_t effort = field_number(call, "effort", 1, 1, MOST_EFFORT);
    compilation->parts = field_include(
        call, parts, COMPILE_RULES | COMPILE_TABLE | (call->request->for_people ? COMPILE_EXPLANATIONS : 0));
    compilation->gap = call->request->gap;
    compilation->subject = subject_read(call);
    compilation->tables = subject_tables(call, &compilation->subject, algorithm);
    const int32_t states = compilation->tables.lr ? compilation->tables.lr->states.count : 0;
    compilation->states.first = int_min(range.first, states);
    compilation->states.count = int_min(range.count, states - compilation->states.first);
    if (compilation->parts & COMPILE_EXPLANATIONS) {
        const Tables *tables = &compilation->tables;
        const ExplainOptions options = {effort, field_get(call, "grammar"), compilation->subject.options};
        compilation->explanations = tables->lr ? explain_lr(call->job.arena, tables->lr, &options)
                                               : explain_ll(call->job.arena, tables->ll, &options);
    }
    return compilation;
}

static void write_answer(Call *call, Buffer *out) {
    const Compilation *compilation = call->result;
    const Scribe scribe = scribe_new(out, compilation->subject.grammar);
    write_subject(&scribe, &compilation->subject);
    out_bool(out, "cached", !call->request->built);
    out_string(out, "algorithm", algorithm_name(compilation->tables.algorithm));
    write_alphabet(&scribe);
    if (compilation->parts & COMPILE_RULES)
        write_rules(&scribe);
    (compilation->tables.lr ? write_lr_compilation : write_ll_compilation)(&scribe, compilation);
    if (compilation->parts & COMPILE_EXPLANATIONS)
        write_conflict_groups(&scribe, &compilation->explanations);
}

const Endpoint compile_endpoint = {
    "/compile",
    (const Field[]){SUBJECT_FIELDS,
                    {"algorithm", FIELD_TEXT},
                    {"include", FIELD_LIST},
                    {"range", FIELD_JSON},
                    {"effort", FIELD_JSON},
                    {0}},
    run,
    write_answer,
};
