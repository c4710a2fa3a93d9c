/* A student's answer to an exercise, with its layout taken off and its words still as they were written. */
#pragma once

#include "base/text.h"

typedef struct {
    Str text;
    bool number; /* it came as one, so it is no terminal `1` */
} Entry;

typedef VEC(Entry) Entries;

/* Of a set, the row is `first`, `follow` or `nullable`, and the column its nonterminal; `nullable` has none. */
typedef struct {
    Str row, column;
    Entries entries;
} SolutionCell;

typedef struct {
    Entries symbols;
    bool typed; /* it is one text, which may hold several forms with arrows between them */
} SolutionForm;

typedef struct {
    bool given;
    VEC(SolutionCell) cells;
    VEC(SolutionForm) forms;
    Entries rules;
    Str kind; /* of the derivation that `rules` lists; may be absent */
} Solution;

/* Adds the cells of lines such as `FIRST(E) = { (, id }` or `ACTION[0, id] = s5`. Refuses the job at any other line. */
void answer_read_lines(Arena *arena, Str text, bool of_table, Solution *answer);
