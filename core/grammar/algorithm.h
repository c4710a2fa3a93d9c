/* The parsing algorithms and their names. */
#pragma once

#include "base/text.h"

/* The values are part of the canonical form: add new ones at the end. */
typedef enum {
    ALGORITHM_LALR1,
    ALGORITHM_LR0,
    ALGORITHM_SLR1,
    ALGORITHM_LR1,
    ALGORITHM_IELR1,
    ALGORITHM_LL1,
    ALGORITHM_GENERAL,
    ALGORITHM_COUNT,
} Algorithm;

/* As in the interface: `lalr1`. */
const char *algorithm_name(Algorithm algorithm);

/* As in a book: `LALR(1)`. */
const char *algorithm_title(Algorithm algorithm);

/* Takes a name as people spell it, in any case and with any punctuation. */
bool algorithm_find(Str spelling, Algorithm *found);
