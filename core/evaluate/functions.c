/* Pure functions, by name. */
#include "evaluate/functions.h"

#include <math.h>

#define OF_ONE(name)                                                                                                   \
    {#name, TYPE_DOUBLE, 1, .of_one = (name)}, {                                                                       \
#name "f", TYPE_FLOAT, 1, .float_of_one = name##f                                                              \
    }
#define OF_TWO(name)                                                                                                   \
    {#name, TYPE_DOUBLE, 2, .of_two = (name)}, {                                                                       \
#name "f", TYPE_FLOAT, 2, .float_of_two = name##f                                                              \
    }

static const Function functions[] = {
    OF_TWO(pow),
    OF_TWO(fmod),
    OF_TWO(remainder),
    OF_TWO(fmin),
    OF_TWO(fmax),
    OF_TWO(hypot),
    OF_TWO(atan2),
    OF_ONE(sqrt),
    OF_ONE(cbrt),
    OF_ONE(exp),
    OF_ONE(exp2),
    OF_ONE(log),
    OF_ONE(log2),
    OF_ONE(log10),
    OF_ONE(sin),
    OF_ONE(cos),
    OF_ONE(tan),
    OF_ONE(asin),
    OF_ONE(acos),
    OF_ONE(atan),
    OF_ONE(sinh),
    OF_ONE(cosh),
    OF_ONE(tanh),
    OF_ONE(floor),
    OF_ONE(ceil),
    OF_ONE(round),
    OF_ONE(trunc),
    OF_ONE(fabs),
    OF_ONE(tgamma),
    {"abs", TYPE_INT, 1, {0}},
    {"labs", TYPE_LONG, 1, {0}},
    {"llabs", TYPE_LONG, 1, {0}},
};

const Function *function_find(Str name, NumberType first) {
    /* Java rounds halves another way. */
    const bool overloaded = str_starts(name, "std::") || (str_starts(name, "Math.") && !str_is(name, "Math.round"));
    if (overloaded)
        name = str_slice(name, strlen("std::"), name.size);
    if (overloaded && str_is(name, "abs") && first > TYPE_INT)
        name = first == TYPE_DOUBLE ? STR("fabs") : first == TYPE_FLOAT ? STR("fabsf") : STR("labs");
    for (int32_t i = 0; i < COUNT_OF(functions); i++)
        if (str_is(name, functions[i].name))
            return &functions[i];
    return NULL;
}

Fault function_apply(const Function *function, Number *first, Number second) {
    Fault fault = number_convert(first, function->type);
    if (!fault && function->arity == 2)
        fault = number_convert(&second, function->type);
    if (fault)
        return fault;
    if (!type_is_real(function->type))
        return number_apply(first, OPERATOR_MULTIPLY, number_int(first->whole < 0 ? -1 : 1));
    const bool single = function->type == TYPE_FLOAT;
    const double a = first->real, b = function->arity == 2 ? second.real : 1;
    const double result = function->arity == 1 ? (single ? function->float_of_one((float)a) : function->of_one(a))
                          : single             ? function->float_of_two((float)a, (float)b)
                                               : function->of_two(a, b);
    /* Of these, only `fmod` and `remainder` have no result for a second argument of 0. */
    if (!isfinite(result) && function->arity == 2 && (a == 0 || b == 0))
        return FAULT_DIVISION;
    return isinf(result) && a == 0 ? FAULT_UNDEFINED : number_set_real(first, function->type, result);
}
