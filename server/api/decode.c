/* Decodes a body, JSON or a bare grammar, in whatever encoding it was saved, and merges the options into it. */
#include "api/decode.h"

#include "api/fields.h"
#include "base/encoding.h"

/* Jansson's allocator takes no context. It allocates only while a request is decoded, and a failure unwinds past it. */
static _Thread_local Job *decoding;

static void *allocate(size_t size) {
    job_charge(decoding, 8);
    return arena_grow(decoding->arena, NULL, 0, size);
}

static void keep(void *memory) {
    (void)memory;
}

void decode_initialize(void) {
    json_set_alloc_funcs(allocate, keep);
    json_object_seed(0);
}

static Str decode_text(Job *job, Str bytes, const char *what) {
    const Decoded decoded = encoding_decode(job->arena, bytes);
    if (decoded.guess)
        report_note(job, NOWHERE, "encoding", "%s is not UTF-8, and was read as %s", what, decoded.guess);
    if (decoded.damaged)
        report_warning(job, NOWHERE, "encoding", "some bytes of %s fit no encoding, and were read as U+FFFD", what);
    return decoded.text;
}

static json_t *text_value(Str text) {
    return json_stringn_nocheck(text.size ? text.at : "", text.size);
}

json_t *decode_json(Job *job, Str text, const char *source) {
    json_error_t error;
    decoding = job;
    job_charge(job, 4 * (int64_t)text.size);
    json_t *value = json_loadb(text.size ? text.at : "", text.size,
                               JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL | JSON_DECODE_ANY, &error);
    if (value)
        return value;
    const size_t end = error.position > 0 && (size_t)error.position <= text.size ? (size_t)error.position : text.size;
    size_t start = end - (end > 0);
    while (start > 0 && (text.at[start] & 0xC0) == 0x80)
        start--;
    const char *advice = strstr(error.text, "newline") ? "; inside a string, a line break is written \\n" : "";
    const Place place = {source_new(job->arena, source, text), span_of(start, end)};
    const Diagnostic *diagnostic = report_error(job, place, "invalid_json", "%s%s", error.text, advice);
    job_refuse(job, "invalid_json", "the %s is no valid JSON: line %d, column %d: %s", source, diagnostic->start.line,
               diagnostic->start.column, diagnostic->message);
}

static json_t *decode_body(Job *job, Str bytes) {
    const Str text = decode_text(job, bytes, "the text");
    size_t first = 0;
    while (ascii_is_space(str_at(text, first)))
        first++;
    if (str_at(text, first) == '{')
        return decode_json(job, text, "request");
    json_t *fields = json_object();
    if (first < text.size)
        json_object_set_new(fields, "grammar", text_value(text));
    return fields;
}

static const Field *find_field(Job *job, const Endpoint *endpoint, Str name) {
    VEC(const char *) names = {0};
    for (const Field *field = endpoint->fields; field->name; field++) {
        if (str_is(name, field->name))
            return field;
        VEC_PUSH(job->arena, names, field->name);
    }
    VEC_PUSH(job->arena, names, NULL);
    refuse_unknown(job, str_format(job->arena, "field of %s", endpoint->path).at, name, names.at);
}

static void add_option(Job *job, const Request *request, json_t *fields, const Option *option) {
    const Field *field = find_field(job, request->endpoint, option->name);
    const Str text = decode_text(job, option->value, quote(job, option->name));
    if (json_object_get(fields, field->name))
        job_refuse(job, "invalid_request", "`%s` is given twice", field->name);
    const bool structured = field->kind == FIELD_JSON || (field->kind == FIELD_LIST && str_at(text, 0) == '[');
    json_object_set_new(fields, field->name, structured ? decode_json(job, text, field->name) : text_value(text));
}

json_t *decode_request(Job *job, const Request *request) {
    decoding = job;
    job->hint = "the request's JSON has too many values; send long inputs as text rather than as tokens";
    json_t *given = decode_body(job, request->body), *fields = json_object(), *value;
    const char *name;
    json_object_foreach (given, name, value)
        if (find_field(job, request->endpoint, str_from(name)) && !json_is_null(value))
            json_object_set(fields, name, value);
    for (int32_t i = 0; i < request->option_count; i++)
        add_option(job, request, fields, &request->options[i]);
    job->hint = NULL;
    return fields;
}
