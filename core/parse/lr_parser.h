/* The table-driven LR parser. */
#pragma once

#include "lr/table.h"
#include "parse/parse.h"

/* One parser serves many inputs. */
typedef struct LrParser LrParser;

LrParser *lr_parser_new(Arena *arena, const LrTable *table);

/* Stops at the first error. */
Parse *lr_parse(Arena *arena, LrParser *parser, Input *input, ParseWants wants);
