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
    int32_t condition;
    IntVec conditions; /* yy_push_state's stack */
    Interner failures; /* pairs of an offset and a state, from which nothing is accepted */
    int32_t horizon;   /* no failure lies beyond */
    int32_t kept;      /* where the text that yymore() kept starts, or NONE */
    SymbolId characters[128];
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
    const bool line_start = start == 0 || text[start - 1] == '\n';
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

static _Noreturn void refuse_action(Scan *scan, const ScanAction *action, int32_t start) {
    const Position position = position_advance((Position){1, 1}, scan->input->text, 0, (size_t)start);
    report_error(
        scan->job, (Place){scan->scanner->source, action->span}, "opaque_action",
        "the input reaches this action at line %d, column %d, and what it does cannot be known without running it",
        position.line, position.column);
    diagnostics_stop_on_errors(scan->job);
    job_refuse(scan->job, "invalid_grammar", "a Lex action cannot be understood");
}

static void change_condition(Scan *scan, const ScanAction *action) {
    if (action->change == SWITCH_PUSH)
        VEC_PUSH(scan->scratch, scan->conditions, scan->condition);
    if (action->change != SWITCH_POP)
        scan->condition = action->condition;
    else
        scan->condition = scan->conditions.count ? VEC_POP(scan->conditions) : 0;
}

/* False if the action ends the input. */
static bool act(Scan *scan, const ScanAction *action, int32_t start, int32_t end) {
    start = scan->kept == NONE ? start : scan->kept;
    scan->kept = action->keeps_text ? start : NONE;
    if (action->change != SWITCH_NONE)
        change_condition(scan, action);
    if (action->yield == YIELD_TOKEN) {
        add_token(scan, action->symbol, start, end);
    } else if (action->yield == YIELD_CHARACTER) {
        const unsigned char first = (unsigned char)str_at(scan->input->text, (size_t)start);
        const Str text = str_slice(scan->input->text, (size_t)start, (size_t)end);
        add_token(scan,
                  first < 0x80 ? scan->characters[first] : input_find_terminal(scan->job, scan->scanner->grammar, text),
                  start, end);
    } else if (action->yield == YIELD_UNKNOWN) {
        refuse_action(scan, action, start);
    }
    return action->yield != YIELD_END;
}

/* Flex passes over what no rule matches. Only for white space is that likely to be meant. */
static int32_t skip_unmatched(Scan *scan, int32_t start) {
    size_t end = (size_t)start;
    if (!ascii_is_space(utf8_next(scan->input->text, &end)))
        add_token(scan, NONE, start, (int32_t)end);
    return (int32_t)end;
}

static void run(Scan *scan) {
    const Scanner *scanner = scan->scanner;
    const int32_t size = (int32_t)scan->input->text.size;
    for (int32_t start = 0; start < size;) {
        Match match = longest_match(scan, start);
        if (match.rule != NONE && scanner->rules.at[match.rule].context != NONE)
            match.end = cut_context(scan, start, match);
        if (match.end == start)
            match.end = skip_unmatched(scan, start);
        else if (!act(scan, &scanner->rules.at[match.rule].action, start, match.end))
            return;
        start = match.end;
    }
    const int32_t at_end = scanner->conditions.at[scan->condition].at_end;
    if (at_end != NONE)
        act(scan, &scanner->rules.at[at_end].action, size, size);
}

/* Yacc's 'a' comes before a token that is named a. */
static void index_characters(Scan *scan) {
    const Grammar *grammar = scan->scanner->grammar;
    for (int32_t c = 0; c < COUNT_OF(scan->characters); c++)
        scan->characters[c] = NONE;
    job_charge(scan->job, grammar->terminal_count);
    for (SymbolId terminal = 0; terminal < grammar->end; terminal++) {
        const Symbol *symbol = &grammar->symbols[terminal];
        const Str spelling = symbol->literal.at ? symbol->literal : symbol->name;
        const unsigned char c = (unsigned char)str_at(spelling, 0);
        if (spelling.size == 1 && c < 0x80 && (scan->characters[c] == NONE || symbol->name.at[0] == '\''))
            scan->characters[c] = terminal;
    }
}

Input *scanner_scan(Arena *arena, const Scanner *scanner, Str text) {
    Job *job = arena_job(arena);
    Input *input = ARENA_NEW(arena, Input, 1);
    *input = (Input){.arena = arena, .text = scanner->composes ? unicode_compose(arena, text) : text, .scanned = true};
    text_check_size(job, input->text);
    Scan scan = {.job = job, .scratch = arena_new(job), .scanner = scanner, .input = input, .kept = NONE};
    scan.failures = intern_new(scan.scratch);
    if (scanner->source)
        index_characters(&scan);
    run(&scan);
    /* An input that stops short does so after its last token, not after the blank lines that follow. */
    const int32_t end = input->tokens.count ? VEC_LAST(input->tokens).end : 0;
    VEC_PUSH(arena, input->tokens, (Token){scanner->grammar->end, end, end});
    arena_release(scan.scratch);
    return input;
}
