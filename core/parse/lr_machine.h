/* The moves of an LR parser, for the parser itself and for trying out what it would do. */
#pragma once

#include "parse/lr_parser.h"

struct LrParser {
    Job *job;
    Arena *arena;
    const LrTable *table;
    const Grammar *grammar;
    Action **rows;       /* by state, then by symbol; a row is spelt out when the parser first comes to it */
    int64_t spare_cells; /* once these are spent, the table itself is searched for the other states */
};

/* For a state that has no row. */
Action lr_look_up(LrParser *parser, StateId state, SymbolId symbol);

static inline Action lr_action(LrParser *parser, StateId state, SymbolId symbol) {
    const Action *row = parser->rows[state];
    return __builtin_expect(row != NULL, 1) ? row[symbol] : lr_look_up(parser, state, symbol);
}

/* Notices moves that repeat without end. If the top two states come back while nothing under them was uncovered, all
 * that happened since will happen again. The mark moves at doubling intervals (Brent, 1980). Zeroed, it is fresh. */
typedef struct {
    int64_t moves;
    int32_t height; /* of the stack at the mark; 0 for no mark */
    StateId top, under;
} LoopGuard;

/* To be called after each move that used up no token. */
static inline bool loop_guard_trips(LoopGuard *guard, int32_t height, StateId top, StateId under) {
    enum { FIRST_MARK = 8 };
    if (++guard->moves < FIRST_MARK)
        return false;
    if (guard->height && height >= guard->height && top == guard->top && under == guard->under)
        return true;
    if (height < guard->height || (guard->moves & (guard->moves - 1)) == 0)
        *guard = (LoopGuard){guard->moves, height, top, under};
    return false;
}

/* A stack that is tried out on top of a real one, which it leaves as it is. */
typedef struct {
    const StateId *base;
    int32_t height; /* how much of the base is left */
    IntVec own;
} TrialStack;

typedef enum { FEED_REJECTED, FEED_SHIFTED, FEED_ACCEPTED } Feed;

/* Makes the reductions that the terminal calls for, and shifts it. The stack is spoilt if it is rejected. */
Feed lr_feed(Arena *arena, LrParser *parser, TrialStack *stack, SymbolId terminal);

/* The terminals that a parser with this stack could shift next, `error` apart. */
IntVec lr_expected(Arena *arena, LrParser *parser, const StateId *stack, int32_t height);

/* A parse under way. */
typedef struct {
    LrParser *parser;
    Parse *parse;
    Arena *scratch;
    IntVec stack;
    int32_t position;
    RuleId endless; /* the last rule of a run that would never end, or NONE */
} LrRun;

/* Pops the rule's right side, and returns the state that the caller is to push. */
StateId lr_reduce(LrRun *run, RuleId rule);

/* As lr_feed, on the run's own stack, and adding to its tree and trace. The terminal may be NONE. */
Feed lr_take_token(LrRun *run, SymbolId terminal);
