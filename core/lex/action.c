/* Reads a Lex action statement by statement. Those that cannot change the tokens are passed over. */
#include "lex/action.h"

#include <stdlib.h>

#include "base/suggest.h"
#include "read/code.h"

static const char input_words[] = "BEGIN yy_push_state yy_pop_state REJECT yymore yyless unput input yyinput yyunput "
                                  "yyterminate yyrestart yy_switch_to_buffer yypush_buffer_state yypop_buffer_state";
static const char control_words[] = "if else while for do switch try";
static const char failure_words[] = "yyerror exit abort throw YY_FATAL_ERROR stderr cerr";

typedef VEC(Str) Pieces;

/* Words, literals and single characters; closed by a few empty ones, so that looking ahead is safe. */
static Pieces split(const ActionReader *reader, Span span, bool line_breaks) {
    const Code code = {reader->job, str_slice(reader->source->text, 0, (size_t)span.end), false};
    Pieces pieces = {0};
    for (size_t offset = (size_t)span.start, end; offset < code.text.size; offset = end) {
        const char c = code.text.at[offset];
        end = code_skip_piece(&code, offset);
        if (c == '\\' && ascii_among(str_at(code.text, end), "\r\n"))
            end += code.text.at[end] == '\r' && str_at(code.text, end + 1) == '\n' ? 2 : 1;
        else if ((!ascii_is_space(c) || (c == '\n' && line_breaks)) && !(c == '/' && end > offset + 1))
            VEC_PUSH(reader->arena, pieces, str_slice(code.text, offset, end));
    }
    job_charge(reader->job, 64 * (int64_t)pieces.count);
    for (int32_t i = 0; i < 4; i++)
        VEC_PUSH(reader->arena, pieces, STR(""));
    pieces.count -= 4;
    return pieces;
}

static bool touches_input(const ActionReader *reader, const Str *piece) {
    const bool called = str_is(piece[1], "(") || str_among(*piece, "BEGIN REJECT");
    return (str_among(*piece, input_words) && called) || intern_find(&reader->meddlers, piece->at, piece->size) != NONE;
}

static bool meddles(const ActionReader *reader, const Str *piece) {
    return str_among(*piece, "return goto") || touches_input(reader, piece);
}

/* One round; true if it found a new meddler. A function's `return` is its own, unlike a macro's. */
static bool survey(ActionReader *reader, const Pieces *pieces) {
    const int32_t known = reader->meddlers.count;
    Str macro = {0}, function = {0};
    job_charge(reader->job, 64 * (int64_t)pieces->count);
    for (int32_t i = 0, depth = 0; i < pieces->count; i++) {
        const Str *piece = &pieces->at[i];
        if (str_is(*piece, "#") && str_is(piece[1], "define"))
            macro = pieces->at[i += 2];
        else if (str_is(*piece, "\n"))
            macro = (Str){0};
        else if (macro.at && meddles(reader, piece))
            intern_add(&reader->meddlers, macro.at, macro.size);
        else if (!macro.at && depth <= 0 && str_is(piece[1], "(") && ascii_is_word(piece->at[0]))
            function = *piece;
        else if (!macro.at && depth > 0 && function.at && touches_input(reader, piece))
            intern_add(&reader->meddlers, function.at, function.size);
        depth += str_is(*piece, "{") - str_is(*piece, "}");
    }
    return reader->meddlers.count > known;
}

void action_survey_code(ActionReader *reader, Span code) {
    const Pieces pieces = split(reader, code, true);
    while (survey(reader, &pieces))
        ;
}

/* Where the statement that starts at `first` ends. A block after a control word ends it too. */
static const Str *statement_end(const Str *first) {
    const Str *at = first;
    for (int32_t depth = 0; at->size; at++) {
        depth += str_among(*at, "( [ {") - str_among(*at, ") ] }");
        if (depth < 0)
            return at + (at == first);
        if (depth == 0 && (str_is(*at, ";") || (str_is(*at, "}") && str_among(*first, control_words))))
            return at + 1;
    }
    return at;
}

static SymbolId find_token(const ActionReader *reader, Str name) {
    const Grammar *grammar = reader->grammar;
    const Str prefix = grammar->declared.token_prefix;
    if (prefix.size && name.size > prefix.size && str_equal(str_slice(name, 0, prefix.size), prefix))
        name = str_slice(name, prefix.size, name.size);
    if (str_among(name, "0 YYEOF YY_NULL EOF") && grammar_find(grammar, name) == NONE)
        return grammar->end;
    if (grammar->declared.end_name.at && str_equal(name, grammar->declared.end_name))
        return grammar->end;
    const SymbolId symbol = grammar_find(grammar, name);
    return grammar_is_terminal(grammar, symbol) ? symbol : NONE;
}

static SymbolId find_literal(const ActionReader *reader, Str literal) {
    const SymbolId named = grammar_find(reader->grammar, literal);
    const Str text = code_unescape(reader->arena, str_slice(literal, 1, literal.size - 1));
    return named != NONE && named < reader->grammar->end ? named
                                                         : input_find_terminal(reader->job, reader->grammar, text);
}

static SymbolId find_numbered(const ActionReader *reader, Str digits) {
    const Grammar *grammar = reader->grammar;
    const long number = strtol(str_copy(reader->arena, digits).at, NULL, 0);
    job_charge(reader->job, grammar->terminal_count);
    for (SymbolId terminal = 0; number && terminal < grammar->end; terminal++) {
        const Symbol *symbol = &grammar->symbols[terminal];
        if (symbol->number == number ||
            (symbol->name.at[0] == '\'' && symbol->literal.size == 1 && symbol->literal.at[0] == number))
            return terminal;
    }
    return number ? NONE : grammar->end;
}

static Place place_of(const ActionReader *reader, Str piece) {
    const size_t start = (size_t)(piece.at - reader->source->text.at);
    return (Place){reader->source, span_of(start, start + piece.size)};
}

static void report_unknown_token(const ActionReader *reader, Str name) {
    Suggestion suggestion = suggestion_new(reader->job, name);
    for (SymbolId terminal = 0; terminal < reader->grammar->end && diagnostics_wanted(reader->job, "unknown_token");
         terminal++)
        suggestion_offer(&suggestion, reader->grammar->symbols[terminal].name);
    report_warning(reader->job, place_of(reader, name), "unknown_token",
                   "%s is no terminal of the grammar, so text that returns it is an error%s", quote(reader->job, name),
                   name.at[0] == '\'' ? "" : suggestion_phrase(&suggestion));
}

/* The pieces without blanks, parentheses, casts and the closing semicolon. */
static Str bare_expression(const ActionReader *reader, const Str *first, const Str *end) {
    Buffer text = buffer_new(reader->arena);
    for (; first < end; first++)
        if (!str_among(*first, "( ) ; int char unsigned"))
            buffer_add(&text, *first);
    return buffer_text(&text);
}

/* The one word or literal that the expression is, behind any `ns::`, or Bison's `make_NAME(...)`; else NULL. */
static const Str *sole_operand(const Str *first, const Str *end) {
    while (first < end && (str_is(*first, "(") || str_among(*first, ": .") || str_among(first[1], ": .")))
        first++;
    for (const Str *rest = first + 1; rest < end && !str_starts(*first, "make_"); rest++)
        if (!str_among(*rest, ") ;"))
            return NULL;
    return first < end && (ascii_is_word(first->at[0]) || (first->at[0] == '\'' && first->size > 2)) ? first : NULL;
}

/* False if the value is computed. */
static bool read_return(const ActionReader *reader, const Str *first, const Str *end, ScanAction *action) {
    if (str_among(bare_expression(reader, first, end), "yytext[0] *yytext")) {
        action->yield = YIELD_CHARACTER;
        return true;
    }
    const Str *operand = sole_operand(first, end);
    if (!operand)
        return false;
    const bool made = str_starts(*operand, "make_") && str_is(operand[1], "(");
    const Str name = made ? str_slice(*operand, strlen("make_"), operand->size) : *operand;
    const bool literal = str_at(name, 0) == '\'', number = ascii_is_digit(str_at(name, 0));
    action->symbol = literal  ? find_literal(reader, name)
                     : number ? find_numbered(reader, name)
                              : find_token(reader, name);
    action->yield = action->symbol == reader->grammar->end ? YIELD_END : YIELD_TOKEN;
    if (action->symbol != NONE || str_among(name, "YYerror YYUNDEF"))
        return true;
    /* A name in lower case is likely a variable. */
    if (!name.size || ascii_is_lower(name.at[0]) || intern_find(&reader->meddlers, name.at, name.size) != NONE)
        return false;
    report_unknown_token(reader, name);
    return true;
}

static bool read_switch(const ActionReader *reader, const Str *first, const Str *end, ScanAction *action) {
    const Str name = first[1 + str_is(first[1], "(")];
    if (action->change != SWITCH_NONE)
        return false;
    action->change = str_is(*first, "BEGIN")           ? SWITCH_BEGIN
                     : str_is(*first, "yy_push_state") ? SWITCH_PUSH
                                                       : SWITCH_POP;
    if (action->change == SWITCH_POP)
        return true;
    action->condition = str_is(name, "0") ? 0 : intern_find(&reader->conditions, name.at, name.size);
    return action->condition != NONE && (action->change == SWITCH_PUSH || sole_operand(first + 1, end));
}

/* A macro from a header may hide a `return`: RET(IF). */
static bool looks_like_macro(const ActionReader *reader, const Str *first) {
    bool upper = ascii_is_upper(first->at[0]) && first->size > 1 && str_among(first[1], "( ;");
    for (size_t i = 0; i < first->size; i++)
        upper &= !ascii_is_lower(first->at[i]);
    const bool names_token = str_is(first[1], "(") && str_is(first[3], ")") && find_token(reader, first[2]) != NONE;
    return upper && !str_among(*first, "ECHO YY_FATAL_ERROR") &&
           (names_token || str_find(*first, 0, "RET") < first->size || str_find(*first, 0, "TOK") < first->size);
}

/* NULL if the statement is understood; else the piece that is not. */
static const Str *read_statement(const ActionReader *reader, const Str *first, const Str *end, ScanAction *action) {
    if (str_among(*first, "BEGIN yy_push_state yy_pop_state"))
        return read_switch(reader, first, end, action) ? NULL : first;
    if (str_among(*first, "yymore yyterminate")) {
        action->keeps_text = str_is(*first, "yymore");
        action->yield = action->keeps_text || action->yield == YIELD_TOKEN ? action->yield : YIELD_END;
        return NULL;
    }
    for (const Str *piece = first + str_is(*first, "return"); piece < end; piece++)
        if (meddles(reader, piece))
            return piece;
    if (str_is(*first, "return")) {
        const bool failed = action->yield == YIELD_TOKEN;
        const bool understood = read_return(reader, first + 1, end, action);
        if (failed && action->yield == YIELD_END)
            *action = (ScanAction){.yield = YIELD_TOKEN, .symbol = NONE, .span = action->span};
        return understood ? NULL : first;
    }
    for (const Str *piece = first; piece < end && !str_among(*first, control_words); piece++)
        if (str_among(*piece, failure_words))
            action->yield = YIELD_TOKEN;
    return looks_like_macro(reader, first) ? first : NULL;
}

ScanAction action_read(ActionReader *reader, Span code) {
    ScanAction action = {.symbol = NONE, .span = code};
    const Pieces pieces = split(reader, code, false);
    for (const Str *first = pieces.at, *end; first->size; first = end) {
        end = str_among(*first, "{ } %") ? first + 1 : statement_end(first);
        const Str *obscure = read_statement(reader, first, end, &action);
        if (obscure) {
            report_warning(
                reader->job, place_of(reader, *obscure), "opaque_action",
                "what %s does here cannot be known without running the code; input that reaches this rule is refused",
                quote(reader->job, *obscure));
            return (ScanAction){.yield = YIELD_UNKNOWN, .span = code};
        }
        if (str_among(*first, "return yyterminate"))
            break;
    }
    return action;
}
