/* Finds the grammar that a request is about: as text, as lines, as an object, or by its hash. */
#include "api/subject.h"

#include "grammar/warnings.h"
#include "lex/scanner.h"

static const char grammar_shapes[] =
    "a text, an array of lines, or an object such as {\"E\": [[\"E\", \"+\", \"id\"], [\"id\"]]}";

static Str text_of(Job *job, const json_t *value, const char *field) {
    if (!json_is_string(value))
        refuse_shape(job, field, grammar_shapes);
    return value_text(job, value, field);
}

static Str join_lines(Job *job, const json_t *lines, const char *field) {
    Buffer text = buffer_new(job->arena);
    for (size_t i = 0; i < json_array_size(lines); i++) {
        const Str line = text_of(job, json_array_get(lines, i), field);
        buffer_add(&text, line);
        buffer_add_repeated(&text, '\n', str_at(line, line.size - 1) != '\n');
    }
    return buffer_text(&text);
}

static Grammar *read_object(Job *job, json_t *object, const char *field, const ReadOptions *options) {
    VEC(ListedRule) rules = {0};
    const char *name;
    json_t *sides;
    json_object_foreach (object, name, sides) {
        if (!json_is_array(sides))
            refuse_shape(job, field, grammar_shapes);
        if (!json_array_size(sides))
            VEC_PUSH(job->arena, rules, (ListedRule){.lhs = str_from(name)});
        for (size_t i = 0; i < json_array_size(sides); i++) {
            const json_t *side = json_array_get(sides, i);
            if (!json_is_array(side))
                refuse_shape(job, field, grammar_shapes);
            Str *rhs = ARENA_NEW(job->arena, Str, json_array_size(side));
            for (size_t k = 0; k < json_array_size(side); k++)
                rhs[k] = text_of(job, json_array_get(side, k), field);
            VEC_PUSH(job->arena, rules, (ListedRule){str_from(name), rhs, (int32_t)json_array_size(side)});
        }
    }
    return grammar_read_listed(job->arena, rules.at, rules.count, options);
}

ReadOptions subject_options(Call *call) {
    static const char *const notations[] = {"auto", "textbook", "compact", "ebnf", "yacc", NULL};
    ReadOptions options = {(Notation)field_choice(call, "notation", NOTATION_AUTO, notations),
                           field_text(call, "start"), field_text(call, "epsilon"), NULL};
    options.start = options.start.size ? options.start : (Str){0};
    options.epsilon = options.epsilon.size ? options.epsilon : (Str){0};
    return options;
}

const Grammar *subject_read_value(Job *job, json_t *value, const char *name, const ReadOptions *options,
                                  bool may_be_empty) {
    const char *hint = job->hint;
    job->hint = "the grammar is too large to read";
    Str text = json_is_object(value)  ? STR("")
               : json_is_array(value) ? join_lines(job, value, name)
                                      : text_of(job, value, name);
    if (str_starts(text, "\xEF\xBB\xBF"))
        text = str_slice(text, 3, text.size);
    const Grammar *grammar =
        json_is_object(value) ? read_object(job, value, name, options) : grammar_read(job->arena, text, options);
    grammar_check(job, grammar, may_be_empty);
    scanner_check_patterns(job, grammar);
    job->hint = hint;
    return grammar;
}

static Subject read_given(Call *call, json_t *value) {
    Job *job = &call->job;
    const ReadOptions options = subject_options(call);
    const Grammar *grammar = subject_read_value(job, value, "grammar", &options, false);
    const Str form = canonical_write(job->arena, grammar);
    const Subject subject = {grammar, canonical_hash(job, form), options};
    const CacheKey key = key_of_grammar(&subject.hash);
    if (!cache_touch(call->request->cache, &key))
        cache_put(call->request->cache, &key, &form, 1);
    return subject;
}

static Subject read_cached(Call *call) {
    Job *job = &call->job;
    const Str digits = field_text(call, "hash"), start = subject_options(call).start;
    Subject subject = {0};
    for (size_t i = 0; i < HASH_DIGITS; i++) {
        if (digits.size != HASH_DIGITS || ascii_hex_value(digits.at[i]) == NONE)
            refuse_shape(job, "hash", "the 64 hexadecimal digits that /compile returned");
        subject.hash.hex[i] = (char)ascii_lower(digits.at[i]);
    }
    const CacheKey key = key_of_grammar(&subject.hash);
    Str form = cache_borrow(call->request->cache, job->arena, &key, &call->loans);
    if (!form.at)
        form = cache_load(call->request->cache, job->arena, &key);
    subject.grammar = form.at ? canonical_read(job->arena, form) : NULL;
    if (!subject.grammar)
        job_refuse(job, "unknown_hash", "no grammar with this hash is in the cache; send the grammar itself");
    if (start.size && grammar_find(subject.grammar, start) != subject.grammar->start)
        job_refuse(job, "invalid_request",
                   "a hash includes the start symbol; for another `start`, send the grammar itself");
    return subject;
}

Subject subject_read(Call *call) {
    json_t *grammar = field_get(call, "grammar");
    if (!call->request->body.size && !grammar && !field_get(call, "hash"))
        job_refuse(&call->job, "invalid_request", "the text that was given is empty; it must hold a grammar");
    if (!grammar == !field_get(call, "hash"))
        job_refuse(&call->job, "invalid_request",
                   grammar ? "give either `grammar` or `hash`, not both"
                           : "the request needs a `grammar`, or the `hash` of one");
    return grammar ? read_given(call, grammar) : read_cached(call);
}
