/* The parsing algorithms and their names. */
#include "grammar/algorithm.h"

static const struct {
    const char *name, *title, *spellings;
} algorithms[ALGORITHM_COUNT] = {
    [ALGORITHM_LALR1] = {"lalr1", "LALR(1)", "lalr1 lalr"},
    [ALGORITHM_LR0] = {"lr0", "LR(0)", "lr0"},
    [ALGORITHM_SLR1] = {"slr1", "SLR(1)", "slr1 slr simplelr"},
    [ALGORITHM_LR1] = {"lr1", "LR(1)", "lr1 lr clr clr1 canonical canonicallr canonicallr1"},
    [ALGORITHM_IELR1] = {"ielr1", "IELR(1)", "ielr1 ielr"},
    [ALGORITHM_LL1] = {"ll1", "LL(1)", "ll1 ll"},
    [ALGORITHM_GENERAL] = {"general", "general", "general earley"},
};

const char *algorithm_name(Algorithm algorithm) {
    return algorithms[algorithm].name;
}

const char *algorithm_title(Algorithm algorithm) {
    return algorithms[algorithm].title;
}

bool algorithm_find(Str spelling, Algorithm *found) {
    char bare[32];
    size_t size = 0;
    if (spelling.size > sizeof bare)
        return false;
    for (size_t i = 0; i < spelling.size; i++)
        if (!ascii_among(spelling.at[i], " ()-_"))
            bare[size++] = spelling.at[i];
    for (int32_t i = 0; i < ALGORITHM_COUNT; i++) {
        if (str_among_any_case((Str){bare, size}, algorithms[i].spellings)) {
            *found = (Algorithm)i;
            return true;
        }
    }
    return false;
}
