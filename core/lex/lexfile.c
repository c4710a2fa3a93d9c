/* Reads a Lex or Flex file: definitions, start conditions and rules. */
#include "lex/action.h"
#include "read/code.h"

typedef struct {
    ScannerBuilder builder;
    ActionReader actions;
    Arena *scratch;
    Code code;
    size_t offset;
    Definitions definitions;
    PatternSyntax syntax;
    VEC(bool) exclusive; /* by condition */
    IntVec active;       /* the conditions of the open <...>{ scopes, then those of the current rule */
    IntVec scopes;       /* how many of them stood before each scope */
    VEC(Span) bodies;    /* by rule: its action; no span for `|` */
    int32_t at_any_end;  /* the rule for a bare <<EOF>>, or NONE */
} LexReader;

static bool stands(const LexReader *reader, const char *word) {
    return str_starts(str_slice(reader->code.text, reader->offset, reader->code.text.size), word);
}

static char peek(const LexReader *reader) {
    return str_at(reader->code.text, reader->offset);
}

static bool at_line_end(const LexReader *reader) {
    return reader->offset >= reader->code.text.size || ascii_among(peek(reader), "\r\n");
}

static void skip_blanks(LexReader *reader) {
    while (ascii_among(peek(reader), " \t"))
        reader->offset++;
}

static void next_line(LexReader *reader) {
    const size_t start = reader->offset;
    while (!at_line_end(reader))
        reader->offset++;
    reader->offset += stands(reader, "\r\n") ? 2 : reader->offset < reader->code.text.size;
    job_charge(reader->code.job, 16 + (int64_t)(reader->offset - start));
}

static Str read_name(LexReader *reader) {
    const size_t start = reader->offset;
    while (ascii_is_word(peek(reader)) || peek(reader) == '-')
        reader->offset++;
    return str_slice(reader->code.text, start, reader->offset);
}

static Place place_from(const LexReader *reader, size_t start) {
    return (Place){reader->actions.source, span_of(start, reader->offset > start ? reader->offset : start)};
}

/* Up to the first blank outside quotes, classes and Flex's spaced groups. */
static Str read_pattern(LexReader *reader) {
    const size_t start = reader->offset;
    int32_t depth = 0;
    while (!at_line_end(reader) && (depth > 0 || !ascii_is_space(peek(reader)))) {
        depth += (depth > 0 ? peek(reader) == '(' : stands(reader, "(?")) - (depth > 0 && peek(reader) == ')');
        reader->offset = pattern_skip_piece(reader->code.text, reader->offset);
    }
    return str_slice(reader->code.text, start, reader->offset);
}

/* A comment, `%{ ... %}` or `%top{ ... }`. */
static bool skip_code_block(LexReader *reader) {
    const size_t start = reader->offset;
    size_t end;
    if (stands(reader, "/*") || stands(reader, "// "))
        end = code_skip_comment(&reader->code, start);
    else if (stands(reader, "%{"))
        end = code_skip_prologue(&reader->code, start + 2);
    else if (stands(reader, "%top") && str_find(reader->code.text, start, "{") < reader->code.text.size)
        end = code_skip_block(&reader->code, str_find(reader->code.text, start, "{"));
    else
        return false;
    reader->offset += 2;
    if (!end)
        report_error(reader->code.job, place_from(reader, start), "unclosed", "this block of code is never closed");
    else if (reader->code.text.at[start] == '%')
        action_survey_code(&reader->actions, span_of(str_find(reader->code.text, start, "{") + 1, end - 1));
    reader->offset = end ? end : reader->code.text.size;
    return true;
}

static void read_option_line(LexReader *reader) {
    reader->offset++;
    const Str directive = read_name(reader);
    const bool conditions = ascii_among(str_at(directive, 0), "sSxX");
    for (skip_blanks(reader); !at_line_end(reader) && peek(reader) != '/'; skip_blanks(reader)) {
        const Str word = read_name(reader);
        reader->offset += !word.size;
        if (!conditions && str_among(word, "case-insensitive caseless"))
            reader->syntax.any_case = true;
        if (conditions && word.size &&
            intern_add(&reader->actions.conditions, word.at, word.size) == reader->exclusive.count) {
            scanner_add_condition(&reader->builder);
            VEC_PUSH(reader->scratch, reader->exclusive, ascii_lower(directive.at[0]) == 'x');
        }
    }
}

static void read_definition(LexReader *reader) {
    const size_t start = reader->offset;
    const Str name = read_name(reader);
    const bool parted = ascii_among(peek(reader), " \t");
    skip_blanks(reader);
    const Str pattern = read_pattern(reader);
    if (!name.size || !parted || !pattern.size)
        report_error(reader->code.job, place_from(reader, start), "unexpected_text",
                     "before its `%%%%` a Lex file has definitions, each a name, a space and a pattern");
    else if (intern_add(&reader->definitions.names, name.at, name.size) == reader->definitions.patterns.count)
        VEC_PUSH(reader->scratch, reader->definitions.patterns, pattern);
    else
        report_error(reader->code.job, place_from(reader, start), "unexpected_text", "%s is defined twice",
                     quote(reader->code.job, name));
}

static void read_definitions(LexReader *reader) {
    for (; reader->offset < reader->code.text.size && !stands(reader, "%%"); next_line(reader)) {
        const bool indented = ascii_among(peek(reader), " \t");
        skip_blanks(reader);
        if (stands(reader, "%%"))
            break;
        if (skip_code_block(reader) || at_line_end(reader) || (indented && peek(reader) != '%'))
            continue;
        if (peek(reader) == '%')
            read_option_line(reader);
        else
            read_definition(reader);
    }
    next_line(reader);
}

static void read_condition_list(LexReader *reader) {
    const size_t opened = reader->offset;
    do {
        reader->offset++;
        skip_blanks(reader);
        const size_t start = reader->offset;
        const Str name = read_name(reader);
        const int32_t condition = intern_find(&reader->actions.conditions, name.at, name.size);
        job_charge(reader->code.job, reader->exclusive.count);
        for (int32_t i = 0; i < reader->exclusive.count; i++)
            if (i == condition || (!name.size && peek(reader) == '*'))
                VEC_PUSH(reader->scratch, reader->active, i);
        if (!name.size && peek(reader) == '*')
            reader->offset++;
        else if (condition == NONE)
            report_error(reader->code.job, place_from(reader, name.size ? start : opened), "unknown_condition",
                         "%s is no start condition; declare it with `%%x` or `%%s`, or quote the `<`",
                         quote(reader->code.job, name));
        skip_blanks(reader);
    } while (peek(reader) == ',');
    reader->offset += peek(reader) == '>';
}

/* To the end of the first line on which no brace is open. */
static Span read_action(LexReader *reader) {
    skip_blanks(reader);
    const size_t start = reader->offset;
    if (peek(reader) == '|')
        return (Span){0};
    int32_t depth = 0;
    while (reader->offset < reader->code.text.size && (depth > 0 || !at_line_end(reader))) {
        depth += (peek(reader) == '{') - (peek(reader) == '}');
        reader->offset = code_skip_piece(&reader->code, reader->offset);
    }
    if (depth > 0)
        report_error(reader->code.job, (Place){reader->actions.source, span_of(start, start + 1)}, "unclosed",
                     "this action is never closed");
    return span_of(start, reader->offset);
}

static void add_rule(LexReader *reader, Str pattern, Place place) {
    ScannerBuilder *builder = &reader->builder;
    const bool at_end = str_is(pattern, "<<EOF>>"), anchored = str_at(pattern, 0) == '^' && pattern.size > 1;
    const int32_t rule = builder->scanner->rules.count, listed = reader->active.count;
    place.span.start += anchored;
    const int32_t entry = scanner_add_pattern(builder, str_slice(pattern, anchored, pattern.size), &reader->syntax,
                                              place, (ScanAction){0});
    if (at_end && !listed)
        reader->at_any_end = rule;
    for (int32_t i = 0; i < (listed ? listed : reader->exclusive.count); i++) {
        const int32_t condition = listed ? reader->active.at[i] : i;
        job_charge(builder->job, 4);
        if (at_end && listed)
            builder->scanner->conditions.at[condition].at_end = rule;
        else if (!at_end && (listed || !reader->exclusive.at[i]))
            scanner_enable(builder, condition, entry, anchored);
    }
}

static bool is_alone_on_line(LexReader *reader, char brace) {
    const size_t start = reader->offset;
    if (peek(reader) != brace)
        return false;
    reader->offset++;
    skip_blanks(reader);
    const bool alone = at_line_end(reader) || stands(reader, "/*") || stands(reader, "//");
    reader->offset = start;
    return alone;
}

static void read_rule(LexReader *reader) {
    const int32_t outer = reader->active.count;
    if (reader->scopes.count && is_alone_on_line(reader, '}')) {
        reader->active.count = VEC_POP(reader->scopes);
        return;
    }
    if (peek(reader) == '<' && !stands(reader, "<<EOF>>")) {
        read_condition_list(reader);
        while (ascii_is_space(peek(reader)))
            reader->offset++;
        if (is_alone_on_line(reader, '{')) {
            VEC_PUSH(reader->scratch, reader->scopes, outer);
            return;
        }
    }
    const size_t start = reader->offset;
    const Str pattern = read_pattern(reader);
    add_rule(reader, pattern, place_from(reader, start));
    VEC_PUSH(reader->scratch, reader->bodies, read_action(reader));
    reader->active.count = outer;
}

/* Flex takes an indented line for code. One that cannot be code is a rule that was pasted with its indentation. */
static bool is_indented_code(const LexReader *reader, size_t line) {
    return reader->offset > line && !reader->scopes.count && !ascii_among(peek(reader), "\"[<.\\'(^") &&
           !(peek(reader) == '{' && ascii_is_letter(str_at(reader->code.text, reader->offset + 1)));
}

static void read_rules(LexReader *reader) {
    for (; reader->offset < reader->code.text.size; next_line(reader)) {
        const size_t line = reader->offset;
        skip_blanks(reader);
        if (stands(reader, "%%"))
            break;
        if (skip_code_block(reader) || at_line_end(reader))
            continue;
        if (!is_indented_code(reader, line)) {
            read_rule(reader);
            continue;
        }
        const Span code = read_action(reader);
        if (code.end && action_read(&reader->actions, code).yield != YIELD_NOTHING)
            report_error(reader->code.job, (Place){reader->actions.source, code}, "unexpected_text",
                         "to Lex an indented line is code that belongs to no rule; a pattern starts its line, and its "
                         "action starts on that line");
    }
    action_survey_code(&reader->actions, span_of(reader->offset, reader->code.text.size));
}

static void assign_actions(LexReader *reader) {
    Scanner *scanner = reader->builder.scanner;
    ScanAction action = {0};
    for (int32_t rule = reader->bodies.count - 1; rule >= 0; rule--) {
        action = reader->bodies.at[rule].end ? action_read(&reader->actions, reader->bodies.at[rule]) : action;
        scanner->rules.at[rule].action = action;
    }
    for (int32_t i = 0; i < scanner->conditions.count; i++)
        if (scanner->conditions.at[i].at_end == NONE)
            scanner->conditions.at[i].at_end = reader->at_any_end;
}

static bool has_mark(Str text) {
    size_t at = str_find(text, 0, "%%");
    while (at < text.size && at > 0 && !ascii_is_space(text.at[at - 1]))
        at = str_find(text, at + 2, "%%");
    return at < text.size;
}

Scanner *scanner_of_lex_file(Arena *arena, const Grammar *grammar, Str text) {
    Job *job = arena_job(arena);
    const Source *source = source_new(job->arena, "lexer", text);
    LexReader reader = {.builder = scanner_begin(arena, grammar), .code = {job, text, false}, .at_any_end = NONE};
    Arena *scratch = reader.scratch = reader.builder.nfa.arena;
    reader.actions = (ActionReader){job, scratch, grammar, source, intern_new(scratch), intern_new(scratch)};
    reader.definitions.names = intern_new(scratch);
    reader.syntax.definitions = &reader.definitions;
    reader.builder.scanner->source = source;
    intern_add(&reader.actions.conditions, "INITIAL", strlen("INITIAL"));
    VEC_PUSH(scratch, reader.exclusive, false);
    if (has_mark(text))
        read_definitions(&reader);
    read_rules(&reader);
    if (!reader.bodies.count && !diagnostics_have_errors(job))
        report_error(job, (Place){source, span_of(0, 0)}, "no_rules",
                     "the Lex file has no rule; rules follow its first `%%%%` line");
    assign_actions(&reader);
    return scanner_finish(&reader.builder);
}
