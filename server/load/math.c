/* The maths library, loaded at its first call. Only the values of actions need it, and loading it takes a tenth of a
 * small command's time. These definitions stand in for its own; a function that is not listed makes every command load
 * it. */
#include <math.h>

#include "load/library.h"

/* Other C libraries have no separate one. */
#ifdef __GLIBC__
#include <gnu/lib-names.h>

#define OF_ONE(Type, name)                                                                                             \
    Type name(Type x) {                                                                                                \
        return LIBRARY_FUNCTION(LIBM_SO, name)(x);                                                                     \
    }
#define OF_TWO(Type, name)                                                                                             \
    Type name(Type x, Type y) {                                                                                        \
        return LIBRARY_FUNCTION(LIBM_SO, name)(x, y);                                                                  \
    }
#define BOTH(OF, name) OF(double, name) OF(float, name##f)

BOTH(OF_TWO, atan2)
BOTH(OF_TWO, fmax)
BOTH(OF_TWO, fmin)
BOTH(OF_TWO, fmod)
BOTH(OF_TWO, hypot)
BOTH(OF_TWO, pow)
BOTH(OF_TWO, remainder)
BOTH(OF_ONE, acos)
BOTH(OF_ONE, asin)
BOTH(OF_ONE, atan)
BOTH(OF_ONE, cbrt)
BOTH(OF_ONE, ceil)
BOTH(OF_ONE, cos)
BOTH(OF_ONE, cosh)
BOTH(OF_ONE, exp)
BOTH(OF_ONE, exp2)
BOTH(OF_ONE, fabs)
BOTH(OF_ONE, floor)
BOTH(OF_ONE, log)
BOTH(OF_ONE, log10)
BOTH(OF_ONE, log2)
BOTH(OF_ONE, round)
BOTH(OF_ONE, sin)
BOTH(OF_ONE, sinh)
BOTH(OF_ONE, sqrt)
BOTH(OF_ONE, tan)
BOTH(OF_ONE, tanh)
BOTH(OF_ONE, tgamma)
BOTH(OF_ONE, trunc)

double ldexp(double x, int exponent) {
    return LIBRARY_FUNCTION(LIBM_SO, ldexp)(x, exponent);
}
#endif
