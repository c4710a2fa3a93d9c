/* Transformations that keep a grammar's language. */
#pragma once

#include "grammar/grammar.h"

typedef enum {
    TRANSFORM_REMOVE_LEFT_RECURSION,
    TRANSFORM_LEFT_FACTOR,
    TRANSFORM_REMOVE_USELESS,
    TRANSFORM_REMOVE_EPSILON,
    TRANSFORM_REMOVE_UNITS,
    TRANSFORM_CHOMSKY,
    TRANSFORM_LAYER_PRECEDENCE,
    TRANSFORM_COUNT,
} TransformStep;

extern const char *const transform_names[TRANSFORM_COUNT + 1]; /* closed by NULL */

typedef struct {
    const Grammar *grammar; /* the given one, if nothing changed */
    VEC(Str) notes;         /* what was done */
    bool refused;           /* it could not be done; the notes say why */
} Transformed;

/* With `yacc_names`, new nonterminals get names that a Yacc file can hold. The start symbol must be productive. */
Transformed transform_apply(Arena *arena, const Grammar *grammar, TransformStep step, bool yacc_names);
