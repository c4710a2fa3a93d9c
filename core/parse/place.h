/* Places diagnostics at the tokens of an input. */
#pragma once

#include "lex/input.h"

/* Tokens that were given by name have places but no lines, and so has their source. */
const Source *input_source(Arena *arena, const Input *input);

/* `input` is that of the source, or a repaired copy of it. */
void input_place(Diagnostic *diagnostic, const Source *source, Input *input, int32_t token);
