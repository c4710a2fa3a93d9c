/* Writes a grammar as a file from which Bison builds the same tables. */
#pragma once

#include "grammar/grammar.h"

Str yacc_write(Arena *arena, const Grammar *grammar, Algorithm algorithm);
