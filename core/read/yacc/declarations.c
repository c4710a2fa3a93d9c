/* The directives of Yacc and Bison. Those that only shape the generated code are kept as text. */
#include <stdlib.h>

#include "base/suggest.h"
#include "read/code.h"
#include "read/yacc/yacc.h"

typedef void DirectiveReader(YaccReader *reader, const YaccToken *directive);

typedef struct {
    const char *name;
    DirectiveReader *read;
} Directive;

static bool arguments_end(const YaccToken *token) {
    return token->kind == YACC_END || token->kind == YACC_MARK || token->kind == YACC_DIRECTIVE ||
           token->kind == YACC_HEAD || token->kind == YACC_PROLOGUE || yacc_is(token, ";");
}

static void skip_arguments(YaccReader *reader) {
    while (!arguments_end(reader->next))
        reader->next++;
}

static void report_usage(YaccReader *reader, const YaccToken *directive, const char *needs) {
    const YaccToken *culprit = arguments_end(reader->next) ? directive : reader->next;
    report_error(reader->job, yacc_place(reader, culprit), "invalid_directive", "%s needs %s",
                 quote(reader->job, directive->text), needs);
    skip_arguments(reader);
}

/* NONE, with an error, if the token is no number that fits. */
static int32_t read_number(YaccReader *reader) {
    const YaccToken *token = reader->next++;
    const Str digits = str_copy(reader->scratch, token->text);
    char *end;
    const long long value = strtoll(digits.at, &end, ascii_lower(str_at(digits, 1)) == 'x' ? 16 : 10);
    if (end == digits.at + digits.size && value <= INT32_MAX)
        return (int32_t)value;
    report_error(reader->job, yacc_place(reader, token), "invalid_number", "%s is no number between 0 and %d",
                 quote(reader->job, digits), INT32_MAX);
    return NONE;
}

static SymbolId read_token_number(YaccReader *reader, SymbolId symbol) {
    if (reader->next->kind != YACC_NUMBER)
        return symbol;
    Draft *draft = reader->draft;
    const int32_t number = read_number(reader);
    if (number != 0 || symbol == DRAFT_END) {
        draft_at(draft, symbol)->symbol.number = int_max(number, 0);
        return symbol;
    }
    draft->declared.end_name = draft_at(draft, symbol)->symbol.name;
    draft_merge(draft, DRAFT_END, symbol);
    return DRAFT_END;
}

static void read_alias(YaccReader *reader, SymbolId symbol) {
    Draft *draft = reader->draft;
    const YaccToken *token = reader->next++;
    const SymbolId alias = yacc_symbol(reader, token);
    if (alias != symbol && (alias == DRAFT_END || draft_at(draft, alias)->symbol.name.at[0] != '"')) {
        report_warning(reader->job, yacc_place(reader, token), "duplicate_alias",
                       "this string already stands for %s, and goes on doing so", draft_quote(draft, alias));
        return;
    }
    Symbol *data = &draft_at(draft, symbol)->symbol;
    if (symbol == DRAFT_END)
        draft->declared.end_alias = draft_at(draft, alias)->symbol.literal;
    else if (!data->literal.at)
        data->literal = draft_at(draft, alias)->symbol.literal;
    draft_merge(draft, symbol, alias);
}

static void declare_token(YaccReader *reader, SymbolId symbol, const YaccToken *directive, const YaccToken *name) {
    const Assoc assoc = assoc_of_directive(directive->text);
    draft_at(reader->draft, symbol)->token = true;
    draft_list(reader->draft, symbol);
    symbol = read_token_number(reader, symbol);
    if (assoc != ASSOC_NONE) {
        draft_set_precedence(reader->draft, symbol, assoc, name->span);
        return;
    }
    Span *declared = &draft_at(reader->draft, symbol)->symbol.declared;
    *declared = declared->end ? *declared : name->span;
    if (reader->next->kind == YACC_STRING && name->kind != YACC_STRING)
        read_alias(reader, symbol);
    if (reader->next->kind == YACC_PATTERN)
        read_add_pattern(reader->draft, symbol, reader->next++->span);
}

/* %token, %nterm, %type and the precedence lines. */
static void read_symbols(YaccReader *reader, const YaccToken *directive) {
    Draft *draft = reader->draft;
    Str type = {0};
    draft->levels += assoc_of_directive(directive->text) != ASSOC_NONE;
    while (!arguments_end(reader->next)) {
        const YaccToken *token = reader->next;
        if (token->kind != YACC_TAG && !yacc_is(token, ",") && !yacc_is_symbol(token)) {
            report_usage(reader, directive, "names or quoted characters, as in `%left '+' MINUS`");
            return;
        }
        reader->next++;
        if (token->kind == YACC_TAG)
            type = str_copy(draft->arena, token->text);
        if (!yacc_is_symbol(token))
            continue;
        const SymbolId symbol = yacc_symbol(reader, token);
        if (type.at)
            draft_at(draft, symbol)->symbol.type = type;
        if (str_is(directive->text, "%nterm"))
            draft_at(draft, symbol)->nonterminal = true;
        else if (!str_is(directive->text, "%type"))
            declare_token(reader, symbol, directive, token);
    }
}

static void read_start(YaccReader *reader, const YaccToken *directive) {
    Draft *draft = reader->draft;
    if (reader->next->kind != YACC_NAME)
        report_usage(reader, directive, "the name of a nonterminal");
    for (; reader->next->kind == YACC_NAME; reader->next++) {
        if (draft->start != NONE) {
            report_note(reader->job, yacc_place(reader, reader->next), "several_starts",
                        "of several start symbols the first, %s, is taken; the request's `start` chooses another",
                        draft_quote(draft, draft->start));
            continue;
        }
        draft->start = yacc_symbol(reader, reader->next);
        draft->start_span = reader->next->span;
    }
}

static void read_expect(YaccReader *reader, const YaccToken *directive) {
    Declarations *declared = &reader->draft->declared;
    if (reader->next->kind != YACC_NUMBER) {
        report_usage(reader, directive, "a number");
        return;
    }
    declared->expect_span = span_join(directive->span, reader->next->span);
    *(str_is(directive->text, "%expect") ? &declared->expected_shift_reduce : &declared->expected_reduce_reduce) =
        read_number(reader);
}

static void read_default_prec(YaccReader *reader, const YaccToken *directive) {
    reader->draft->no_default_prec = str_starts(directive->text, "%no");
}

void yacc_keep_passage(YaccReader *reader, const YaccToken *first) {
    VEC_PUSH(reader->draft->arena, reader->draft->declared.passages, span_join(first->span, reader->next[-1].span));
}

static void note_skipped(YaccReader *reader, const YaccToken *word) {
    report_note(reader->job, yacc_place(reader, word), "skipped_directive",
                "%s does not affect the tables, and is skipped", quote(reader->job, word->text));
}

static void read_skipped(YaccReader *reader, const YaccToken *directive) {
    note_skipped(reader, directive);
    skip_arguments(reader);
    yacc_keep_passage(reader, directive);
}

static void read_glr(YaccReader *reader, const YaccToken *directive) {
    report_note(reader->job, yacc_place(reader, directive), "skipped_directive",
                "%s does not affect the tables; to follow every conflict both ways, parse with the algorithm `general`",
                quote(reader->job, directive->text));
    yacc_keep_passage(reader, directive);
}

Str yacc_value(const YaccToken *token) {
    const bool braced = token->kind == YACC_CODE && token->text.size > 1;
    return braced ? str_trim(str_slice(token->text, 1, token->text.size - 1)) : token->text;
}

static void read_define(YaccReader *reader, const YaccToken *directive) {
    Declarations *declared = &reader->draft->declared;
    if (reader->next->kind != YACC_NAME && reader->next->kind != YACC_STRING) {
        report_usage(reader, directive, "the name of a variable");
        return;
    }
    const YaccToken *variable = reader->next++;
    const Str value = arguments_end(reader->next) ? STR("") : yacc_value(reader->next);
    if (str_is(variable->text, "lr.type")) {
        if (!read_lr_type(value, &declared->algorithm))
            report_usage(reader, variable, "one of `lalr`, `ielr` and `canonical-lr`");
    } else if (str_among(variable->text,
                         "lr.keep-unreachable-state lr.keep-unreachable-states lr.keep_unreachable_states"))
        declared->keeps_unreachable = !str_is(value, "false");
    else if (str_is(variable->text, "api.token.prefix"))
        declared->token_prefix = str_copy(reader->draft->arena, value);
    else
        note_skipped(reader, variable);
    skip_arguments(reader);
    yacc_keep_passage(reader, directive);
}

static void read_ignore(YaccReader *reader, const YaccToken *directive) {
    if (reader->next->kind != YACC_PATTERN)
        report_usage(reader, directive, "a pattern between slashes, as in `%ignore /#.*/`");
    while (reader->next->kind == YACC_PATTERN)
        read_add_pattern(reader->draft, NONE, reader->next++->span);
}

static void read_value(YaccReader *reader, const YaccToken *directive) {
    if (!yacc_is_symbol(reader->next)) {
        report_usage(reader, directive, "a token and its text, as in `%value ID (\"x\")`");
        return;
    }
    const size_t end = read_add_value(reader->draft, yacc_symbol(reader, reader->next), (size_t)reader->next->span.end);
    while (reader->next->kind != YACC_END && (size_t)reader->next->span.start < end)
        reader->next++;
}

static IntVec read_token_list(YaccReader *reader) {
    IntVec tokens = {0};
    for (; yacc_is_symbol(reader->next); reader->next++) {
        const SymbolId symbol = yacc_symbol(reader, reader->next);
        draft_at(reader->draft, symbol)->token = true;
        draft_list(reader->draft, symbol);
        VEC_PUSH(reader->draft->arena, tokens, symbol);
    }
    return tokens;
}

static void read_change(YaccReader *reader, const YaccToken *directive) {
    for (;; reader->next++) {
        TokenChange change = {.from = read_token_list(reader)};
        if (reader->next->kind != YACC_ARROW) {
            report_usage(reader, directive, "tokens, an arrow and tokens, as in `%change '=' -> ASSIGN`");
            return;
        }
        reader->next++;
        change.to = read_token_list(reader);
        VEC_PUSH(reader->draft->arena, reader->draft->declared.changes, change);
        if (!yacc_is(reader->next, "|"))
            return;
    }
}

static const Directive directives[] = {
    {"%token", read_symbols},
    {"%term", read_symbols},
    {"%nterm", read_symbols},
    {"%type", read_symbols},
    {"%left", read_symbols},
    {"%right", read_symbols},
    {"%nonassoc", read_symbols},
    {"%binary", read_symbols},
    {"%precedence", read_symbols},
    {"%start", read_start},
    {"%expect", read_expect},
    {"%expect-rr", read_expect},
    {"%default-prec", read_default_prec},
    {"%no-default-prec", read_default_prec},
    {"%define", read_define},
    {"%glr-parser", read_glr},
    {"%nondeterministic-parser", read_glr},
    {"%ignore", read_ignore},
    {"%value", read_value},
    {"%change", read_change},
    {"%code", read_skipped},
    {"%union", read_skipped},
    {"%debug", read_skipped},
    {"%defines", read_skipped},
    {"%destructor", read_skipped},
    {"%error-verbose", read_skipped},
    {"%file-prefix", read_skipped},
    {"%fixed-output-files", read_skipped},
    {"%header", read_skipped},
    {"%ident", read_skipped},
    {"%initial-action", read_skipped},
    {"%language", read_skipped},
    {"%lex-param", read_skipped},
    {"%locations", read_skipped},
    {"%name-prefix", read_skipped},
    {"%no-lines", read_skipped},
    {"%output", read_skipped},
    {"%param", read_skipped},
    {"%parse-param", read_skipped},
    {"%printer", read_skipped},
    {"%pure-parser", read_skipped},
    {"%require", read_skipped},
    {"%skeleton", read_skipped},
    {"%token-table", read_skipped},
    {"%verbose", read_skipped},
    {"%yacc", read_skipped},
};

Str yacc_with_hyphens(Arena *arena, Str name) {
    char *copy = arena_copy(arena, name.at, name.size);
    for (size_t i = 0; i < name.size; i++)
        if (copy[i] == '_')
            copy[i] = '-';
    return (Str){copy, name.size};
}

void yacc_read_declaration(YaccReader *reader) {
    YaccToken directive = *reader->next++;
    directive.text = yacc_with_hyphens(reader->scratch, directive.text);
    for (int32_t i = 0; i < COUNT_OF(directives); i++) {
        if (str_is(directive.text, directives[i].name)) {
            directives[i].read(reader, &directive);
            return;
        }
    }
    Suggestion suggestion = suggestion_new(reader->job, directive.text);
    for (int32_t i = 0; i < COUNT_OF(directives); i++)
        suggestion_offer(&suggestion, str_from(directives[i].name));
    const bool of_rule = str_among(directive.text, "%prec %empty %dprec %merge %?");
    Diagnostic *error = report_error(reader->job, yacc_place(reader, &directive), "unknown_directive", "%s %s%s",
                                     quote(reader->job, directive.text),
                                     of_rule ? "belongs in the right side of a rule" : "is no directive of Bison's",
                                     of_rule ? "" : suggestion_phrase(&suggestion));
    if (!of_rule && suggestion_is_close(&suggestion))
        error->suggestion = suggestion.best;
    skip_arguments(reader);
}
