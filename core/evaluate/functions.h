/* The functions of C's library whose result depends on their arguments alone. */
#pragma once

#include "evaluate/number.h"

typedef struct {
    const char *name;
    NumberType type; /* of the arguments and of the result */
    int32_t arity;
    union {
        double (*of_one)(double); /* NULL for `abs` and its like */
        double (*of_two)(double, double);
        float (*float_of_one)(float);
        float (*float_of_two)(float, float);
    };
} Function;

/* NULL if there is none. `first` is the type of the first argument, which C++ and Java choose by. */
const Function *function_find(Str name, NumberType first);

/* Leaves the result in `first`. */
Fault function_apply(const Function *function, Number *first, Number second);
