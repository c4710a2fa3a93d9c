/* Terminals whose names say what they match: `id`, `num`, `string`. */
#pragma once

#include "grammar/grammar.h"

enum { MOST_CUSTOMARY = 3 };

/* Fills `found` with a pattern for the identifier, the number and the string, as far as the grammar has them, and
 * returns how many there are. Terminals that are `taken` have a pattern already. */
int32_t customary_patterns(Job *job, const Grammar *grammar, const bool *taken, TokenPattern found[MOST_CUSTOMARY]);
