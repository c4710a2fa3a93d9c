/* Syntax errors, in words. */
#include "parse/parse.h"

enum { MOST_NAMED = 8 }; /* of the expected tokens, in a message */

Parse *parse_new(Arena *arena, const Grammar *grammar, Input *input, ParseWants wants) {
    Parse *parse = ARENA_NEW(arena, Parse, 1);
    *parse = (Parse){.arena = arena, .grammar = grammar, .input = input, .leaves = input, .wants = wants};
    return parse;
}

const char *step_name(StepKind kind) {
    static const char *const names[] = {"shift", "reduce", "accept",  "error", "expand",
                                        "match", "pop",    "discard", "insert"};
    return names[kind];
}

const char *edit_name(EditKind kind) {
    static const char *const names[] = {"insert", "delete", "replace"};
    return names[kind];
}

Position edit_position(Input *input, const Edit *edit) {
    if (edit->kind != EDIT_INSERT || edit->token == 0 || input->counted)
        return input_position(input, edit->token);
    const Token *before = &input->tokens.at[edit->token - 1];
    const Position start = input_position(input, edit->token - 1);
    /* A token that was given by name may claim any place. */
    if (start.line > INT32_MAX / 2 || start.column > INT32_MAX / 2)
        return start;
    return position_advance(start, input->text, (size_t)before->start, (size_t)before->end);
}

const char *parse_quote(Arena *arena, Str text) {
    const Str quoted = str_from(str_quote(arena, text));
    const char mark = memchr(quoted.at, '"', quoted.size) ? '\'' : '"';
    return str_format(arena, "%c%.*s%c", mark, (int)quoted.size - 2, quoted.at + 1, mark).at;
}

const char *parse_describe(Arena *arena, const Grammar *grammar, SymbolId terminal) {
    const Symbol *symbol = &grammar->symbols[terminal];
    return terminal == grammar->end ? "end of input"
                                    : parse_quote(arena, symbol->literal.size ? symbol->literal : symbol->name);
}

static void add_expected(Buffer *out, const Grammar *grammar, const IntVec *expected) {
    const int32_t named = expected->count > MOST_NAMED ? MOST_NAMED - 2 : expected->count;
    for (int32_t i = 0; i < named; i++) {
        buffer_add_string(out, i == 0 ? "; expected " : i + 1 == expected->count ? " or " : ", ");
        buffer_add_string(out, parse_describe(out->arena, grammar, expected->at[i]));
    }
    if (named < expected->count)
        buffer_format(out, " or one of %d others", expected->count - named);
}

ParseError *parse_add_error(Parse *parse, int32_t token, IntVec expected, RuleId endless) {
    const Grammar *grammar = parse->grammar;
    const SymbolId symbol = parse->input->tokens.at[token].symbol;
    const char *found =
        symbol == grammar->end ? "end of input" : parse_quote(parse->arena, input_token_text(parse->input, token));
    Buffer message = buffer_new(parse->arena);
    if (endless != NONE)
        buffer_format(
            &message,
            "at %s the table would apply rule %d, %s, for ever; the choice made in a conflict leads in a circle", found,
            endless, grammar_quote_rule(arena_job(parse->arena), grammar, endless));
    else if (symbol == NONE)
        buffer_format(&message, "%s is no token of the grammar", found);
    else
        buffer_format(&message, "unexpected %s", found);
    if (endless == NONE)
        add_expected(&message, grammar, &expected);
    parse_trace(parse, (Step){STEP_ERROR, symbol, NONE, NONE});
    VEC_PUSH(parse->arena, parse->errors,
             (ParseError){
                 .token = token, .expected = expected, .message = buffer_text(&message), .endless = endless != NONE});
    return &VEC_LAST(parse->errors);
}
