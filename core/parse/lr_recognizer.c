/* The LR parser's bare loop, fed by the scanner. Its time goes to loads that wait for each other, so it works on a
 * table of its own, whose cells say all that a move needs. They are filled as they are first used. */
#include "parse/lr_recognizer.h"

/* A state is the place of its row in `cells`. A cell is a state to push; or a reduction, as the complement of its left
 * side and length; or CELL_STOP. */
typedef int32_t Cell;

enum {
    CELL_STOP = 0, /* not filled yet, or the parse ends here */
    LENGTH_BITS = 8,
    MOST_CELLS = 1 << 22, /* so a symbol fits beside a length, too */
    /* A parse that makes more moves than these may never end, which it takes lr_parse to tell. */
    FIRST_MOVES = 1 << 12,
    MOVES_PER_TOKEN = 64,
};

struct LrRecognizer {
    Arena *arena;
    const LrTable *table;
    VEC(Cell) cells; /* before each row stands the number of its state in `table` */
    Cell *rows;      /* by state of `table`; 0 until it has one */
    VEC(Cell) stack;
    int64_t moves_left;
    bool accepted;
    Parse *verdict; /* the same for all accepted inputs */
};

static inline int32_t length_of(Cell reduction) {
    return ~reduction & ((1 << LENGTH_BITS) - 1);
}

static inline SymbolId lhs_of(Cell reduction) {
    return ~reduction >> LENGTH_BITS;
}

/* CELL_STOP if there is no room for it. */
static Cell row_of(LrRecognizer *recognizer, StateId state) {
    const int32_t width = recognizer->table->grammar->symbol_count;
    if (!recognizer->rows[state] && recognizer->cells.count < MOST_CELLS - width) {
        VEC_PUSH(recognizer->arena, recognizer->cells, state);
        VEC_RESERVE(recognizer->arena, recognizer->cells, width);
        recognizer->rows[state] = recognizer->cells.count;
        memset(recognizer->cells.at + recognizer->cells.count, CELL_STOP, (size_t)width * sizeof(Cell));
        recognizer->cells.count += width;
    }
    return recognizer->rows[state];
}

static Cell fill_cell(LrRecognizer *recognizer, Cell row, SymbolId symbol) {
    const LrTable *table = recognizer->table;
    const Action action = lr_find_action(arena_job(recognizer->arena), table, recognizer->cells.at[row - 1], symbol);
    Cell cell = action_shifts(action) ? row_of(recognizer, action) : CELL_STOP;
    if (action < 0) {
        const Rule *rule = &table->grammar->rules[action_rule(action)];
        cell = rule->length >> LENGTH_BITS ? CELL_STOP : ~(rule->lhs << LENGTH_BITS | rule->length);
    }
    recognizer->accepted = action == ACTION_ACCEPT;
    return recognizer->cells.at[row + symbol] = cell;
}

/* Makes moves for as long as their cells are filled and the stack has room. Returns the first token that is not
 * shifted. */
static const Token *run_filled(LrRecognizer *recognizer, const Token *token, const Token *end) {
    const Cell *cells = recognizer->cells.at;
    Cell *top = &VEC_LAST(recognizer->stack);
    ptrdiff_t row = *top;
    const int32_t room = recognizer->stack.capacity - recognizer->stack.count;
    int32_t moves = 0;
    for (; token < end && token->symbol != NONE && moves < room; moves++) {
        const Cell cell = cells[row + token->symbol];
        if (cell > 0) {
            row = *++top = cell;
            token++;
            continue;
        }
        if (cell == CELL_STOP)
            break;
        Cell *below = top - length_of(cell);
        row = cells[(ptrdiff_t)*below + lhs_of(cell)];
        if (row == CELL_STOP)
            break;
        top = below + 1;
        *top = (Cell)row;
    }
    recognizer->stack.count = (int32_t)(top - recognizer->stack.at) + 1;
    recognizer->moves_left -= moves;
    job_charge(arena_job(recognizer->arena), 2 * (int64_t)moves);
    return token;
}

/* Fills the cells of the next move. False if there is none. */
static bool prepare_move(LrRecognizer *recognizer, SymbolId terminal) {
    const Cell cell = fill_cell(recognizer, VEC_LAST(recognizer->stack), terminal);
    if (cell >= 0)
        return cell != CELL_STOP;
    const Cell below = recognizer->stack.at[recognizer->stack.count - 1 - length_of(cell)];
    return fill_cell(recognizer, below, lhs_of(cell)) != CELL_STOP;
}

/* A rule that names the end marker shifts it as the last token. Nothing is accepted then, and lr_parse takes over. */
static bool take_tokens(void *context, const Token *tokens, int32_t count) {
    LrRecognizer *recognizer = context;
    recognizer->moves_left += (int64_t)count * MOVES_PER_TOKEN;
    for (const Token *token = tokens, *end = tokens + count;;) {
        VEC_RESERVE(recognizer->arena, recognizer->stack, FIRST_MOVES);
        token = run_filled(recognizer, token, end);
        if (token == end)
            return true;
        if (token->symbol == NONE || recognizer->moves_left < 0 || !prepare_move(recognizer, token->symbol))
            return false;
    }
}

LrRecognizer *lr_recognizer_new(Arena *arena, const LrTable *table) {
    LrRecognizer *recognizer = ARENA_NEW(arena, LrRecognizer, 1);
    Input *no_tokens = input_of_symbols(arena, table->grammar, NULL, 0);
    *recognizer = (LrRecognizer){.arena = arena,
                                 .table = table,
                                 .rows = ARENA_NEW(arena, Cell, table->states.count),
                                 .verdict = parse_new(arena, table->grammar, no_tokens, (ParseWants){0})};
    return recognizer;
}

Parse *lr_recognize(LrRecognizer *recognizer, const Scanner *scanner, Str text) {
    const Cell start = row_of(recognizer, 0);
    recognizer->stack.count = 0;
    recognizer->moves_left = FIRST_MOVES;
    recognizer->accepted = false;
    VEC_PUSH(recognizer->arena, recognizer->stack, start);
    if (start != CELL_STOP)
        scanner_stream(arena_job(recognizer->arena), scanner, text, take_tokens, recognizer);
    return recognizer->accepted ? recognizer->verdict : NULL;
}
