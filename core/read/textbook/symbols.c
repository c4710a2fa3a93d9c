/* Which symbol a lexeme names, and which terminals were probably meant as something else. */
#include "base/suggest.h"
#include "base/unicode.h"
#include "read/code.h"
#include "read/textbook/sheet.h"

void sheet_find_clashes(Sheet *sheet) {
    SHEET_EACH_RULE (rule, sheet) {
        BODY_EACH (lexeme, rule) {
            const bool plain = lexeme->kind == LEXEME_WORD || lexeme->kind == LEXEME_QUOTED;
            Head *head = plain ? sheet_head(sheet, lexeme->text) : NULL;
            if (!head || head->bare || head->clashes)
                continue;
            head->clashes = true;
            if (lexeme->kind == LEXEME_WORD && !str_equal(lexeme->text, rule->head.text))
                report_warning(
                    sheet->job, sheet_place(sheet, lexeme), "ambiguous_reading",
                    "%s has no brackets, so it is read as a terminal, apart from the nonterminal of that name",
                    sheet_quote(sheet, lexeme));
        }
    }
}

static bool has_control(Str text) {
    for (size_t i = 0; i < text.size; i++)
        if ((unsigned char)text.at[i] < ' ' || text.at[i] == 0x7F)
            return true;
    return false;
}

SymbolId sheet_symbol(Sheet *sheet, const Lexeme *lexeme) {
    Draft *draft = sheet->draft;
    const Str text = lexeme->text;
    const Head *head = sheet_head(sheet, text);
    if (lexeme->kind == LEXEME_ANGLE && head && head->clashes)
        return draft_symbol(draft, str_format(sheet->arena, "<%.*s>", (int)text.size, text.at), lexeme->span);
    if ((str_is(text, "$") && lexeme->kind != LEXEME_EXACT) || (!lexeme_is_name(lexeme) && head && !head->clashes)) {
        const SymbolId symbol = read_quoted(draft, text, lexeme->span);
        sheet->dollar = lexeme_is(lexeme, "$") ? symbol : sheet->dollar;
        return symbol;
    }
    if (lexeme->kind == LEXEME_EXACT || !has_control(text))
        return draft_symbol(draft, text, lexeme->span);
    if (lexeme->kind != LEXEME_QUOTED)
        report_error(sheet->job, sheet_place(sheet, lexeme), "unexpected_text",
                     "%s has a control character; is this a text file?", sheet_quote(sheet, lexeme));
    Buffer name = buffer_new(sheet->arena);
    code_add_escaped(&name, text, '\0');
    return read_literal(draft, buffer_text(&name), text, lexeme->span);
}

bool sheet_spells_epsilon(const Sheet *sheet, const Lexeme *lexemes, int32_t count) {
    if (count == 0)
        return true;
    const Str own = sheet->options->epsilon;
    if (own.at &&
        str_equal(source_slice(sheet->draft->source, span_join(lexemes[0].span, lexemes[count - 1].span)), own))
        return true;
    if (count > 1 || lexemes->kind == LEXEME_EXACT || sheet_head(sheet, lexemes->text))
        return false;
    if (lexemes->kind == LEXEME_QUOTED)
        return !lexemes->text.size;
    if (lexemes->kind == LEXEME_ANGLE && str_among_any_case(lexemes->text, "empty null nil nothing lambda"))
        return true;
    return read_spells_epsilon(lexemes->text, sheet->options);
}

typedef enum { SHAPE_OTHER, SHAPE_CAPITAL, SHAPE_CAPITALISED, SHAPE_UPPER, SHAPE_LOWER, SHAPE_COUNT } Shape;

static Shape shape_of(Str name) {
    int32_t uppers = 0, lowers = 0;
    bool starts_upper = false;
    for (size_t offset = 0; offset < name.size;) {
        const int32_t c = utf8_next(name, &offset);
        starts_upper |= !uppers && !lowers && unicode_is_upper(c);
        uppers += unicode_is_upper(c);
        lowers += unicode_is_letter(c) && !unicode_is_upper(c);
    }
    if (!starts_upper)
        return lowers ? SHAPE_LOWER : SHAPE_OTHER;
    return lowers ? SHAPE_CAPITALISED : uppers == 1 ? SHAPE_CAPITAL : SHAPE_UPPER;
}

/* How the grammar spells its names. */
typedef struct {
    int32_t heads[SHAPE_COUNT], terminals[SHAPE_COUNT]; /* the bare words of each shape */
    int32_t quoted_words;
    const Lexeme **firsts; /* by symbol: where a terminal first stands */
    bool *in_sequence;     /* by symbol: it somewhere stands beside another */
} Habits;

static void note_use(Sheet *sheet, Habits *habits, const Lexeme *lexeme, bool alone) {
    const SymbolId symbol = draft_find(sheet->draft, lexeme->text);
    if (symbol == NONE || draft_at(sheet->draft, symbol)->nonterminal)
        return;
    habits->in_sequence[symbol] |= !alone;
    if (habits->firsts[symbol])
        return;
    habits->firsts[symbol] = lexeme;
    habits->terminals[shape_of(lexeme->text)] += lexeme->kind == LEXEME_WORD;
    habits->quoted_words += lexeme->kind == LEXEME_QUOTED && shape_of(lexeme->text) != SHAPE_OTHER;
}

static Habits find_habits(Sheet *sheet) {
    Habits habits = {.firsts = ARENA_NEW(sheet->arena, const Lexeme *, sheet->draft->symbols.count),
                     .in_sequence = ARENA_NEW(sheet->arena, bool, sheet->draft->symbols.count)};
    for (int32_t i = 0; i < sheet->heads.count; i++)
        habits.heads[shape_of(intern_get(&sheet->head_names, i))] += sheet->heads.at[i].bare;
    SHEET_EACH_RULE (rule, sheet)
        BODY_EACH (lexeme, rule)
            if (lexeme_is_operand(lexeme) || lexeme->kind == LEXEME_SIGN)
                note_use(sheet, &habits, lexeme,
                         (lexeme == rule->body.at || lexeme[-1].kind == LEXEME_BAR) && lexeme_ends_symbols(lexeme + 1));
    return habits;
}

/* `Expr` or `exprr` beside `expr`; but not the token `NUMBER` beside `number`. */
static bool is_misspelt_head(const Sheet *sheet, Str name, Shape shape) {
    Suggestion suggestion = suggestion_new(sheet->job, name);
    job_charge(sheet->job, sheet->heads.count);
    for (int32_t i = 0; i < sheet->heads.count; i++) {
        const Str head = intern_get(&sheet->head_names, i);
        if (ascii_lower(head.at[0]) == ascii_lower(name.at[0]) &&
            (shape_of(head) == SHAPE_UPPER) == (shape == SHAPE_UPPER))
            suggestion_offer(&suggestion, head);
    }
    return name.size > 3 && suggestion_is_close(&suggestion);
}

static bool looks_like_nonterminal(const Sheet *sheet, const Habits *habits, const Lexeme *lexeme) {
    const Str name = lexeme->text;
    if (lexeme->kind != LEXEME_WORD)
        return lexeme->kind == LEXEME_ANGLE;
    const Shape shape = shape_of(name);
    if (name.at[name.size - 1] == '\'' || (shape == SHAPE_CAPITAL && habits->heads[shape]))
        return true;
    if (str_among_any_case(name, "id ident identifier name num number int integer digit string error eof") ||
        sheet_head(sheet, name))
        return false;
    const int32_t unlike = habits->quoted_words + habits->terminals[shape == SHAPE_LOWER ? SHAPE_UPPER : SHAPE_LOWER];
    const bool alike = shape != SHAPE_OTHER && habits->heads[shape];
    return (alike && (shape == SHAPE_CAPITALISED || unlike >= habits->terminals[shape])) ||
           is_misspelt_head(sheet, name, shape);
}

static bool looks_like_epsilon(const Sheet *sheet, Str name) {
    if (str_is(name, "e"))
        return draft_find(sheet->draft, STR("d")) == NONE;
    if (str_among_any_case(name, "null nil none"))
        return draft_find(sheet->draft, STR("true")) == NONE;
    return str_among_any_case(name, "empty lambda nothing ^ # @ € ∅ ~ ¬ ¢ Є ξ ϶ ɜ");
}

void sheet_check_terminals(Sheet *sheet) {
    const Habits habits = find_habits(sheet);
    for (SymbolId symbol = DRAFT_END + 1; symbol < sheet->draft->symbols.count; symbol++) {
        const Lexeme *first = habits.firsts[symbol];
        const DraftSymbol *data = draft_at(sheet->draft, symbol);
        if (!first || first->kind == LEXEME_QUOTED || first->kind == LEXEME_EXACT || data->token)
            continue;
        if (!habits.in_sequence[symbol] && looks_like_epsilon(sheet, first->text))
            report_warning(sheet->job, sheet_place(sheet, first), "ambiguous_reading",
                           "%s is read as a terminal; if it means the empty string, write `ε`, or name it in the "
                           "request's `epsilon`",
                           sheet_quote(sheet, first));
        else if (looks_like_nonterminal(sheet, &habits, first))
            read_report_undefined(sheet->draft, SEVERITY_WARNING, symbol, first->span, ", so it is read as a terminal");
    }
}
