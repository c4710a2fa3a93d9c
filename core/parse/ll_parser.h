/* The predictive parser. */
#pragma once

#include "ll/table.h"
#include "parse/parse.h"

/* Stops at the first error. */
Parse *ll_parse(Arena *arena, const LlTable *table, Input *input, ParseWants wants);
