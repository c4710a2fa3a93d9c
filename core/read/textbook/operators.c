/* Decides whether a grammar's brackets, stars and commas are EBNF's operators or its own terminals. */
#include "base/unicode.h"
#include "read/textbook/sheet.h"

/* Each pointer is the first sighting, or NULL. */
typedef struct {
    const Lexeme *quoted_sign, *quoted_word, *bare_sign, *bare_word;
    const Lexeme *tight_postfix; /* `x*` */
    const Lexeme *loose_postfix; /* `x *` at the end of an alternative */
    const Lexeme *choice;        /* a bar between brackets */
    const Lexeme *repetition;    /* a square or curly bracket */
    const Lexeme *parenthesis, *class;
    const Lexeme *comma, *stray_comma; /* between two operands, and elsewhere */
    const Lexeme *neighbour;           /* an operand right after another, other than two words */
    bool quoted_parenthesis, quoted_comma, unbalanced;
} Evidence;

static bool ends_operand(const Lexeme *lexeme) {
    return lexeme_is_operand(lexeme) || lexeme_is(lexeme, ") ] }") ||
           (lexeme->kind == LEXEME_OPERATOR && lexeme_is(lexeme, "* + ?"));
}

static bool starts_operand(const Lexeme *lexeme) {
    return lexeme_is_operand(lexeme) || lexeme_is(lexeme, "( [ {");
}

/* Whether it is a `*`, `+` or `?` that has an operand before it. */
static bool is_postfix(const Statement *rule, const Lexeme *lexeme) {
    return lexeme_is(lexeme, "* + ? *? +?") && lexeme > rule->body.at && ends_operand(lexeme - 1);
}

/* `E + T`: spaced, between two symbols. */
static bool is_infix(const Lexeme *lexeme) {
    return lexeme_is(lexeme, "* +") && !lexeme->glued && lexeme_is_operand(lexeme - 1) && starts_operand(lexeme + 1);
}

static void sight(const Lexeme **first, const Lexeme *lexeme) {
    *first = *first ? *first : lexeme;
}

static void weigh_quoted(Evidence *evidence, const Lexeme *lexeme) {
    size_t offset = 0;
    if (!lexeme->text.size || str_among(lexeme->text, "| || -> --> → ⟶ ::= # // ' \" ` $ ε"))
        return;
    sight(unicode_is_word(utf8_next(lexeme->text, &offset)) ? &evidence->quoted_word : &evidence->quoted_sign, lexeme);
    evidence->quoted_parenthesis |= str_is(lexeme->text, "(");
    evidence->quoted_comma |= str_is(lexeme->text, ",");
}

static void weigh_sign(Evidence *evidence, const Statement *rule, const Lexeme *lexeme) {
    const bool first = lexeme == rule->body.at;
    if (is_postfix(rule, lexeme) && lexeme->glued && !(lexeme[1].glued && lexeme_is_name(lexeme + 1)))
        sight(&evidence->tight_postfix, lexeme);
    else if (is_postfix(rule, lexeme) && !lexeme->glued && !is_infix(lexeme))
        sight(&evidence->loose_postfix, lexeme);
    else if (lexeme_is(lexeme, "[ {"))
        sight(&evidence->repetition, lexeme);
    else if (lexeme_is(lexeme, "("))
        sight(&evidence->parenthesis, lexeme);
    else if (lexeme_is(lexeme, ",") && !first && (ends_operand(lexeme - 1) || lexeme_is(lexeme - 1, "* + ?")) &&
             starts_operand(lexeme + 1))
        sight(&evidence->comma, lexeme);
    else if (lexeme_is(lexeme, ","))
        sight(&evidence->stray_comma, lexeme);
    else if (!lexeme_is(lexeme, ") ] } $"))
        sight(&evidence->bare_sign, lexeme);
}

static Evidence gather(const Sheet *sheet) {
    Evidence evidence = {0};
    SHEET_EACH_RULE (rule, sheet) {
        int32_t depth = 0;
        BODY_EACH (lexeme, rule) {
            depth += lexeme_is(lexeme, "( [ {") - lexeme_is(lexeme, ") ] }");
            evidence.unbalanced |= depth < 0;
            if (lexeme > rule->body.at && ends_operand(lexeme - 1) && starts_operand(lexeme) &&
                (lexeme->kind != LEXEME_WORD || lexeme[-1].kind != LEXEME_WORD || !str_is(sheet->arrow, "=")))
                sight(&evidence.neighbour, lexeme);
            if (lexeme->kind == LEXEME_QUOTED)
                weigh_quoted(&evidence, lexeme);
            else if (lexeme->kind == LEXEME_SIGN)
                weigh_sign(&evidence, rule, lexeme);
            else if (lexeme->kind == LEXEME_CLASS &&
                     !(lexeme->glued && lexeme > rule->body.at && lexeme[-1].kind == LEXEME_WORD))
                sight(&evidence.class, lexeme);
            else if (lexeme->kind == LEXEME_BAR && depth > 0 && !lexeme_is(lexeme - 1, "( [ {"))
                sight(&evidence.choice, lexeme);
            else if (lexeme->kind == LEXEME_WORD && !sheet_head(sheet, lexeme->text))
                sight(&evidence.bare_word, lexeme);
        }
        evidence.unbalanced |= depth != 0;
    }
    return evidence;
}

static bool commas_join(const Sheet *sheet, const Evidence *evidence) {
    if (!evidence->comma || evidence->stray_comma)
        return false;
    const bool iso =
        str_is(sheet->arrow, "=") || (sheet->terminated && (evidence->quoted_sign || evidence->quoted_word));
    return (iso && !evidence->neighbour) || evidence->quoted_comma;
}

bool sheet_looks_ebnf(const Sheet *sheet, ClassUse *classes) {
    const Evidence seen = gather(sheet);
    const bool commas = commas_join(sheet, &seen);
    const bool clean = !seen.bare_sign && !seen.stray_comma && (commas || !seen.comma) && !seen.unbalanced;
    const bool striking = seen.tight_postfix || seen.choice || seen.class;
    const bool plausible =
        seen.repetition || seen.loose_postfix || commas || (seen.parenthesis && seen.quoted_parenthesis);
    *classes = seen.tight_postfix || seen.class ? CLASSES_UNLESS_NAMED : CLASSES_WITH_RANGES;
    if (seen.quoted_sign)
        return striking || commas || (plausible && (clean || seen.quoted_parenthesis));
    if (seen.quoted_word)
        return clean && (striking || commas || (plausible && !seen.bare_word));
    return clean && seen.class;
}

static void refuse_sign(const Sheet *sheet, const Lexeme *lexeme, const char *what) {
    report_error(sheet->job, sheet_place(sheet, lexeme), "unsupported_notation",
                 "%s here is %s; if it is a terminal, quote it", sheet_quote(sheet, lexeme), what);
}

/* A sign that is no operator of ours is a terminal, unless the grammar quotes its terminals and it has another meaning.
 */
static void check_bare_sign(const Sheet *sheet, const Evidence *seen, const Statement *rule, const Lexeme *lexeme) {
    const bool between = lexeme > rule->body.at && ends_operand(lexeme - 1) && starts_operand(lexeme + 1);
    if (sheet->options->notation == NOTATION_EBNF && !(seen->quoted_sign && lexeme_is(lexeme, "-") && between))
        return;
    if (lexeme_is(lexeme, "-") && between && seen->bare_sign && lexeme_is(seen->bare_sign, "-") &&
        sheet->options->notation != NOTATION_EBNF)
        refuse_sign(sheet, lexeme, "EBNF's exception, which is not context-free; list what remains instead");
    else if (lexeme_is(lexeme, "/") && between && str_is(sheet->arrow, "="))
        refuse_sign(sheet, lexeme, "the alternative of ABNF or PEG, which are not read; write `|`");
    else if (lexeme_is(lexeme, "? ~") && sheet->terminated)
        refuse_sign(sheet, lexeme,
                    "a special sequence or a negation, which has no rules; declare a `%token NAME /pattern/`");
    else if (!lexeme_is(lexeme, "$ ' \" `"))
        report_warning(sheet->job, sheet_place(sheet, lexeme), "ambiguous_reading",
                       "%s is read as a terminal, though the grammar quotes others; quote it too",
                       sheet_quote(sheet, lexeme));
}

static bool is_count(const Sheet *sheet, const Lexeme *lexeme) {
    return lexeme->kind == LEXEME_WORD && ascii_is_digit(lexeme->text.at[0]) && lexeme_is(lexeme + 1, "*") &&
           str_is(sheet->arrow, "=") && starts_operand(lexeme + 2);
}

static void mark_sign(const Sheet *sheet, const Evidence *seen, const Statement *rule, Lexeme *lexeme) {
    if (is_postfix(rule, lexeme) && is_count(sheet, lexeme - 1)) {
        refuse_sign(sheet, lexeme, "a counted repetition, which is not read; write the copies out, or use `{ }`");
    } else if (is_postfix(rule, lexeme) && is_infix(lexeme)) {
        report_warning(sheet->job, sheet_place(sheet, lexeme), "ambiguous_reading",
                       "%s stands spaced between two symbols, so it is read as a terminal; to repeat the symbol before "
                       "it, take the space out",
                       sheet_quote(sheet, lexeme));
    } else if (is_postfix(rule, lexeme) || lexeme_is(lexeme, "( ) [ ] { }")) {
        lexeme->kind = LEXEME_OPERATOR;
        lexeme->text.size = 1;
    } else {
        check_bare_sign(sheet, seen, rule, lexeme);
    }
}

/* With ISO's commas between symbols, words that follow each other are one name. */
static void drop_commas(Sheet *sheet, Statement *rule, bool join_words) {
    Lexemes body = {0};
    BODY_EACH (lexeme, rule) {
        if (join_words && lexeme->kind == LEXEME_WORD && body.count && lexeme[-1].kind == LEXEME_WORD) {
            Lexeme *name = &VEC_LAST(body);
            name->text = str_format(sheet->arena, "%.*s %.*s", (int)name->text.size, name->text.at,
                                    (int)lexeme->text.size, lexeme->text.at);
            name->span = span_join(name->span, lexeme->span);
        } else if (!lexeme_is(lexeme, ",")) {
            VEC_PUSH(sheet->arena, body, *lexeme);
        }
    }
    statement_set_body(sheet, rule, body);
}

void sheet_mark_operators(Sheet *sheet) {
    const Evidence seen = gather(sheet);
    const bool commas = commas_join(sheet, &seen);
    bool long_names = false;
    for (int32_t i = 0; i < sheet->heads.count; i++)
        long_names |= sheet->heads.at[i].bare &&
                      memchr(intern_get(&sheet->head_names, i).at, ' ', intern_get(&sheet->head_names, i).size);
    SHEET_EACH_RULE (rule, sheet) {
        BODY_EACH (lexeme, rule)
            if (lexeme->kind == LEXEME_SIGN && !(commas && lexeme_is(lexeme, ",")))
                mark_sign(sheet, &seen, rule, lexeme);
        if (commas || (long_names && !seen.comma))
            drop_commas(sheet, rule, str_is(sheet->arrow, "=") && !seen.neighbour);
    }
}

static bool prose_follows(const Sheet *sheet, const Lexeme *lexeme) {
    for (lexeme++; lexeme->kind != LEXEME_END && !lexeme_starts_line(lexeme); lexeme++) {
        job_charge(sheet->job, 8);
        if (lexeme->kind == LEXEME_WORD && lexeme->text.size > 3 && !sheet_head(sheet, lexeme->text))
            return true;
    }
    return false;
}

static void check_sign(const Sheet *sheet, const Lexeme *lexeme) {
    const Place place = sheet_place(sheet, lexeme);
    const bool alone = !lexeme->glued && (!lexeme[1].glued || lexeme[1].kind == LEXEME_BAR);
    if (lexeme_is(lexeme, "# //") && !lexeme->glued && prose_follows(sheet, lexeme))
        report_warning(sheet->job, place, "ambiguous_reading",
                       "%s is read as a terminal, and so is what follows; for a comment, put two spaces before it",
                       sheet_quote(sheet, lexeme));
    else if (lexeme_is(lexeme, "||"))
        report_warning(sheet->job, place, "ambiguous_reading",
                       "`||` is read as one terminal; for an empty alternative, write `| ε |`");
    else if (lexeme_is(lexeme, "' \" `") && !alone && lexeme[1].glued && lexeme[1].kind != LEXEME_BAR && !lexeme->glued)
        report_error(sheet->job, place, "unclosed", "this quote is never closed");
    else if (lexeme_is(lexeme, "' \" `"))
        report_warning(
            sheet->job, place, "ambiguous_reading",
            "this quote mark is read as a terminal; a quoted terminal is written without spaces, as in \"a\"");
    else if (lexeme_is(lexeme, "/*"))
        report_warning(sheet->job, place, "ambiguous_reading", "`/*` is read as a terminal, since no `*/` closes it");
}

/* `{ + T }`, `[ , id ]`, `{<item>}`: in a book these are repetitions and options. */
static const Lexeme *find_bookish_bracket(const Sheet *sheet) {
    SHEET_EACH_RULE (rule, sheet)
        BODY_EACH (lexeme, rule)
            if (lexeme_is(lexeme, "[ {") && (lexeme_is(lexeme + 1, "+ - * / , ; (") || str_is(lexeme[1].text, "else") ||
                                             (rule->head.kind == LEXEME_ANGLE && lexeme[1].kind == LEXEME_ANGLE)))
                return lexeme;
    return NULL;
}

void sheet_check_signs(const Sheet *sheet) {
    SHEET_EACH_RULE (rule, sheet)
        BODY_EACH (lexeme, rule)
            if (lexeme->kind == LEXEME_SIGN)
                check_sign(sheet, lexeme);
    if (sheet->notation == NOTATION_EBNF || sheet->options->notation != NOTATION_AUTO)
        return;
    const Evidence seen = gather(sheet);
    const Lexeme *doubtful = seen.choice && !seen.unbalanced ? seen.choice : NULL;
    if (sheet->notation != NOTATION_COMPACT) {
        sight(&doubtful, seen.tight_postfix);
        sight(&doubtful, find_bookish_bracket(sheet));
    }
    if (seen.quoted_sign) {
        sight(&doubtful, seen.repetition);
        sight(&doubtful, seen.parenthesis);
        sight(&doubtful, seen.bare_sign && lexeme_is(seen.bare_sign, "+ *") ? seen.bare_sign : NULL);
    }
    if (doubtful)
        report_warning(
            sheet->job, sheet_place(sheet, doubtful), "ambiguous_reading",
            "brackets, `*`, `+` and `?` are read as terminals here; if they are EBNF's operators, ask for the "
            "notation `ebnf`, or quote all punctuation that is a terminal");
}
