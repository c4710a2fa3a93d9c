/* The rows of an LR table as JSON. They are most of an answer: 58 MB for a grammar of 220 KB. */
#pragma once

#include <stdio.h>

#include "api/parts.h"

typedef struct Rows Rows;

/* Where an answer's rows were left out, so that a command can print them without ever holding them all. */
typedef struct Gap {
    size_t offset;
    Rows *rows; /* NULL if the answer is whole */
} Gap;

/* Writes `table`. With a gap, which may be NULL, the rows are only paid for. */
void write_lr_table(const Scribe *scribe, const LrTable *table, Range states, Gap *gap);

/* Prints an answer with the rows that it lacks. Their job must still be there; no limit can be broken any more. */
void gap_print(const Gap *gap, Str answer, FILE *stream);
