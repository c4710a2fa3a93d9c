/* Runs a scanner. Remembering where the automaton once failed keeps the longest match linear (Reps, 1998). */
#include "base/unicode.h"
#include "lex/rules.h"

/* Failures are remembered at every so many bytes, and only after a run that went this far in vain. */
enum { MEMO_STRIDE = 32 };

typedef struct {
    Job *job;
    Arena *scratch;
    const Scanner *scanner;
    Input *input;
    int32_t first; /* where the text starts, after any byte order mark */
    int32_t condition;
    IntVec conditions; /* yy_push_state's stack */
    Interner failures; /* pairs of an offset and a state, from which nothing is accepted */
    int32_t horizon;   /* no failure lies beyond */
    int32_t kept;      /* where the text that yymore() kept starts, or NONE */
    SymbolId characters[ASCII_CHARACTERS];
} Scan;

typedef struct {
    int32_t rule, end;
} Match;

static void remember_failure(Scan *scan, int32_t state, int32_t start, int32_t accepted, int32_t stop) {
    for (int32_t offset = start; offset < stop;) {
        state = dfa_step(scan->scanner->dfa, state, scan->input->text.at[offset++]);
        if (offset > accepted && offset % MEMO_STRIDE == 0)
            intern_add_ints(&scan->failures, (const int32_t[]){offset, state}, 2);
    }
    scan->horizon = int_max(scan->horizon, stop);
}

static bool has_failed(const Scan *scan, int32_t offset, int32_t state) {
    const int32_t key[] = {offset, state};
    return intern_find(&scan->failures, key, sizeof key) != NONE;
}

static Match longest_match(Scan *scan, int32_t start) {
    const Scanner *scanner = scan->scanner;
    const Dfa *dfa = scanner->dfa;
    const char *text = scan->input->text.at;
    const int32_t size = (int32_t)scan->input->text.size, horizon = scan->horizon;
    const bool line_start = start == scan->first || text[start - 1] == '\n';
    const int32_t entry = scanner->entries.at[scanner->conditions.at[scan->condition].entry + line_start];
    Match match = {NONE, start};
    int32_t offset = start, state = entry;
    while (offset < size && (state = dfa_step(dfa, state, text[offset])) != DFA_DEAD) {
        offset++;
        if (dfa_accepts(dfa, state) != NONE)
            match = (Match){dfa_accepts(dfa, state), offset};
        else if (offset <= horizon && offset % MEMO_STRIDE == 0 && has_failed(scan, offset, state))
            break;
    }
    job_charge(scan->job, 4 + offset - start);
    const int32_t at_end = offset == size ? dfa_accepts(dfa, dfa_step(dfa, state, '\n')) : NONE;
    if (at_end != NONE && scanner->rules.at[at_end].ends_line)
        return (Match){at_end, NONE};
    if (offset - match.end > MEMO_STRIDE)
        remember_failure(scan, entry, start, match.end, offset);
    return match;
}

static bool matches_exactly(Scan *scan, int32_t state, int32_t start, int32_t end) {
    for (; start < end && state != DFA_DEAD; start++) {
        job_charge(scan->job, 1);
        state = dfa_step(scan->scanner->dfa, state, scan->input->text.at[start]);
    }
    return dfa_accepts(scan->scanner->dfa, state) != NONE;
}

/* Where the trailing context starts: after the longest head that leaves a match for it. */
static int32_t cut_context(Scan *scan, int32_t start, Match match) {
    const Scanner *scanner = scan->scanner;
    const int32_t *entries = scanner->entries.at + scanner->rules.at[match.rule].context;
    int32_t cut = start;
    if (match.end == NONE)
        return (int32_t)scan->input->text.size;
    for (int32_t offset = start, state = entries[0]; offset < match.end && state != DFA_DEAD;) {
        state = dfa_step(scanner->dfa, state, scan->input->text.at[offset++]);
        if (dfa_accepts(scanner->dfa, state) != NONE && matches_exactly(scan, entries[1], offset, match.end))
            cut = offset;
    }
    return cut;
}

static void add_token(Scan *scan, SymbolId symbol, int32_t start, int32_t end) {
    Input *input = scan->input;
    Token *last = input->tokens.count ? &VEC_LAST(input->tokens) : NULL;
    if (symbol == NONE && last && last->symbol == NONE && last->end == start)
        last->end = end;
    else
        VEC_PUSH(input->arena, input->tokens, (Token){symbol, start, end});
}

static _Noreturn void refuse_action(Scan *scan, const ScanAction *action, int32_t start, const char *code,
                                    const char *cause) {
    const Position position = position_advance((Position){1, 1}, scan->input->text, 0, (size_t)start);
    report_error(scan->job, (Place){scan->scanner->source, action->span}, code,
                 "the input reaches this action at line %d, column %d, and %s", position.line, position.column, cause);
    diagnostics_stop_on_errors(scan->job);
    job_refuse(scan->job, "invalid_grammar", "%s", cause);
}

static void change_condition(Scan *scan, const ScanAction *action, int32_t start) {
    if (action->change == SWITCH_PUSH)
        VEC_PUSH(scan->scratch, scan->conditions, scan->condition);
    if (action->change == SWITCH_POP && !scan->conditions.count)
        refuse_action(scan, action, start, "scanner_stuck", "there is no start condition to pop");
    scan->condition = action->change == SWITCH_POP ? VEC_POP(scan->conditions) : action->condition;
}

/* Whether this is the first time, in all the scanner's inputs. */
static bool remark_is_due(const Scan *scan, int32_t index) {
    const bool due = !scan->scanner->remarked[index];
    scan->scanner->remarked[index] = true;
    return due;
}

static SymbolId terminal_of_character(const Scan *scan, int32_t start, int32_t end) {
    const Str text = str_slice(scan->input->text, (size_t)start, (size_t)end);
    const unsigned char first = (unsigned char)str_at(text, 0);
    return first < ASCII_CHARACTERS ? scan->characters[first]
                                    : input_find_terminal(scan->job, scan->scanner->grammar, text);
}

/* To Bison, '+' and "+" are two tokens. */
static void remark_on_alias(const Scan *scan, const ScanAction *action, SymbolId terminal) {
    const Scanner *scanner = scan->scanner;
    const Symbol *symbol = &scanner->grammar->symbols[terminal];
    if (scanner->grammar->notation == NOTATION_YACC && symbol->name.at[0] != '\'' &&
        (!symbol->number || symbol->number >= ASCII_CHARACTERS) &&
        remark_is_due(scan, scanner->rules.count + REMARK_ALIAS))
        report_warning(scan->job, (Place){scanner->source, action->span}, "ambiguous_reading",
                       "the character that this action returns is taken for %s, which Bison's parser would not do; "
                       "return that token by its name, or write it in single quotes in the grammar",
                       quote(scan->job, symbol->name));
}

/* False if the action ends the input. */
static bool act(Scan *scan, int32_t rule, int32_t start, int32_t end) {
    const ScanAction *action = &scan->scanner->rules.at[rule].action;
    if (action->remark.code && remark_is_due(scan, rule))
        report_warning(scan->job, (Place){scan->scanner->source, action->remark.span}, action->remark.code, "%s",
                       action->remark.message);
    start = scan->kept == NONE ? start : scan->kept;
    scan->kept = action->keeps_text ? start : NONE;
    if (action->change != SWITCH_NONE)
        change_condition(scan, action, start);
    if (action->yield == YIELD_TOKEN || action->yield == YIELD_CHARACTER) {
        const SymbolId symbol = action->yield == YIELD_TOKEN ? action->symbol : terminal_of_character(scan, start, end);
        if (action->by_character && symbol != NONE)
            remark_on_alias(scan, action, symbol);
        add_token(scan, symbol, start, end);
    } else if (action->yield == YIELD_UNKNOWN) {
        refuse_action(scan, action, start, "opaque_action", "what it does cannot be known without running it");
    }
    return action->yield != YIELD_END;
}

/* Flex passes over what no rule matches. Only for white space is that likely to be meant. */
static int32_t skip_unmatched(Scan *scan, int32_t start) {
    const Scanner *scanner = scan->scanner;
    size_t end = (size_t)start;
    scan->kept = NONE;
    if (ascii_is_space(utf8_next(scan->input->text, &end)) && !scanner->jams)
        return (int32_t)end;
    add_token(scan, NONE, start, (int32_t)end);
    if (scanner->source && !scanner->jams && remark_is_due(scan, scanner->rules.count + REMARK_UNMATCHED))
        report_note(scan->job, NOWHERE, "unmatched_text",
                    "no rule of the Lex file matches %s, so it is an error; Flex would print it and go on, as a last "
                    "rule `<*>.|\\n ;` makes this scanner do",
                    quote(scan->job, str_slice(scan->input->text, (size_t)start, end)));
    return (int32_t)end;
}

/* An <<EOF>> action that sets another condition leads on to that one's. Flex would repeat any other for ever. */
static void finish(Scan *scan) {
    const Scanner *scanner = scan->scanner;
    const int32_t size = (int32_t)scan->input->text.size;
    for (int32_t rounds = scanner->conditions.count + scan->conditions.count; rounds > 0; rounds--) {
        const int32_t before = scan->condition, rule = scanner->conditions.at[before].at_end;
        job_charge(scan->job, 8);
        if (rule == NONE || !act(scan, rule, size, size) ||
            (scan->condition == before && scanner->rules.at[rule].action.change != SWITCH_POP))
            break;
    }
}

static void run(Scan *scan) {
    const Scanner *scanner = scan->scanner;
    const int32_t size = (int32_t)scan->input->text.size;
    int32_t spare = 0; /* how many more matches may be empty before one must be a repeat */
    for (int32_t start = scan->first, last = NONE; start < size;) {
        spare = start == last ? spare - 1 : 2 * scanner->conditions.count + scan->conditions.count;
        last = start;
        Match match = longest_match(scan, start);
        if (match.rule == NONE) {
            start = skip_unmatched(scan, start);
            continue;
        }
        if (scanner->rules.at[match.rule].context != NONE)
            match.end = cut_context(scan, start, match);
        if (spare < 0)
            refuse_action(scan, &scanner->rules.at[match.rule].action, start, "scanner_stuck",
                          "its rule matches the empty text there again and again");
        if (!act(scan, match.rule, start, match.end))
            return;
        start = match.end;
    }
    finish(scan);
}

/* In class an input is closed with `$`, and the empty one is written ε. That holds only where no terminal claims them.
 */
static void drop_notation(Scan *scan) {
    Input *input = scan->input;
    if (!input->tokens.count || VEC_LAST(input->tokens).symbol != NONE)
        return;
    const Str text = input_token_text(input, input->tokens.count - 1);
    const bool end = str_is(text, "$");
    if (!end && !(input->tokens.count == 1 && str_among(text, "ε ϵ λ")))
        return;
    input->tokens.count--;
    if (remark_is_due(scan, scan->scanner->rules.count + REMARK_UNMATCHED))
        report_note(scan->job, NOWHERE, "input_notation", "%s in the input is no terminal, and was read as %s",
                    quote(scan->job, text), end ? "the end marker" : "the empty string");
}

Input *scanner_scan(Arena *arena, const Scanner *scanner, Str text) {
    Job *job = arena_job(arena);
    Input *input = ARENA_NEW(arena, Input, 1);
    *input = (Input){.arena = arena, .text = scanner->composes ? unicode_compose(arena, text) : text, .scanned = true};
    text_check_size(job, input->text);
    Scan scan = {.job = job, .scratch = arena_new(job), .scanner = scanner, .input = input, .kept = NONE};
    scan.first = str_starts(input->text, "\xEF\xBB\xBF") ? 3 : 0;
    scan.failures = intern_new(scan.scratch);
    if (scanner->source)
        scanner_index_characters(job, scanner->grammar, scan.characters);
    run(&scan);
    if (!scanner->source)
        drop_notation(&scan);
    /* An input that stops short does so after its last token, not after the blank lines that follow. */
    const int32_t end = input->tokens.count ? VEC_LAST(input->tokens).end : 0;
    VEC_PUSH(arena, input->tokens, (Token){scanner->grammar->end, end, end});
    arena_release(scan.scratch);
    return input;
}
