/* Picks the terminal that stands for identifiers, for numbers and for strings, and leaves keywords alone. */
#include "lex/customary.h"

#define LETTER "A-Za-z_\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u1FFF\\u3040-\\uD7A3"

/* Each list has the likeliest name first: beside `num`, an `int` is a keyword. */
static const char *const identifier_names[] = {"id", "ident", "identifier", "name", NULL};
static const char *const number_names[] = {"num", "number", "digit", "digits", "integer", "int", NULL};
static const char *const string_names[] = {"string_literal", "string", NULL};

static const char type_words[] = "int integer number string float real double char bool boolean void long short";

static bool is_named(const Grammar *grammar, SymbolId symbol, const char *words) {
    return symbol >= 0 && symbol < grammar->end && str_among_any_case(grammar->symbols[symbol].name, words);
}

static bool mentions(Str name, const char *const *parts) {
    while (*parts && !strcasestr(name.at, *parts))
        parts++;
    return *parts;
}

/* Whether the nonterminal lists the names of types, as `type -> int | string` does and `key -> int | string` does not.
 */
static bool lists_types(Job *job, const Grammar *grammar, SymbolId lhs) {
    static const char *const typish[] = {"type", NULL};
    static const char *const valueish[] = {"lit", "const", "val", "factor",  "prim", "atom",
                                           "exp", "term",  "num", "operand", NULL};
    const Str name = grammar->symbols[lhs].name;
    int32_t types = 0, other_words = 0, sure_types = 0;
    job_charge(job, 16 * (int64_t)digraph_degree(&grammar->all_rules, lhs));
    DIGRAPH_EACH (rule, grammar->all_rules, lhs) {
        const SymbolId only = grammar->rules[*rule].length == 1 ? grammar_rhs(grammar, *rule)[0] : NONE;
        types += is_named(grammar, only, type_words);
        sure_types += is_named(grammar, only, type_words) && !is_named(grammar, only, "int integer number string");
        other_words += only != NONE && !is_named(grammar, only, type_words);
    }
    return mentions(name, typish) || (types > 1 && !other_words && (sure_types || str_is(name, "T")) &&
                                      !mentions(name, valueish) && !str_among(name, "E F V"));
}

static bool is_keyword(Job *job, const Grammar *grammar, SymbolId terminal) {
    if (!is_named(grammar, terminal, type_words))
        return false;
    job_charge(job, grammar->item_count);
    for (ItemId item = 0; item < grammar->item_count; item++) {
        if (grammar->items[item] != terminal)
            continue;
        const Rule *rule = &grammar->rules[grammar->item_rules[item]];
        const bool declares = item == rule->first &&
                              is_named(grammar, grammar->items[item + 1], "id ident identifier name") &&
                              is_named(grammar, terminal, "int integer string");
        if (!declares && !(rule->length == 1 && lists_types(job, grammar, rule->lhs)))
            return false;
    }
    return true;
}

static SymbolId likeliest(Job *job, const Grammar *grammar, const bool *taken, const char *const *names) {
    for (; *names; names++) {
        job_charge(job, 2 * (int64_t)grammar->terminal_count);
        for (SymbolId terminal = 0; terminal < grammar->end; terminal++) {
            const bool spelt = str_is(grammar->symbols[terminal].literal, "int"); /* as in %token INT "int" */
            if (is_named(grammar, terminal, *names) && !spelt && !is_keyword(job, grammar, terminal))
                return taken[terminal] ? NONE : terminal;
        }
    }
    return NONE;
}

static bool is_dot(const Grammar *grammar, SymbolId symbol) {
    return symbol >= 0 && (str_is(grammar->symbols[symbol].name, ".") || str_is(grammar->symbols[symbol].literal, "."));
}

/* A grammar that has a `.` of its own between numbers builds its fractions itself. */
static bool takes_fractions(const Grammar *grammar, SymbolId number) {
    for (ItemId item = 1; item < grammar->item_count; item++)
        if (grammar->items[item] == number &&
            (is_dot(grammar, grammar->items[item - 1]) || is_dot(grammar, grammar->items[item + 1])))
            return false;
    return is_named(grammar, number, "num number");
}

int32_t customary_patterns(Job *job, const Grammar *grammar, const bool *taken, TokenPattern found[MOST_CUSTOMARY]) {
    const SymbolId identifier = likeliest(job, grammar, taken, identifier_names);
    const SymbolId number = likeliest(job, grammar, taken, number_names);
    const SymbolId string = likeliest(job, grammar, taken, string_names);
    int32_t count = 0;
    if (identifier != NONE)
        found[count++] = (TokenPattern){.symbol = identifier, .pattern = STR("[" LETTER "][0-9" LETTER "]*")};
    if (number != NONE)
        found[count++] = (TokenPattern){
            .symbol = number,
            .pattern = takes_fractions(grammar, number) ? STR("\\d+(\\.\\d+)?([eE][-+]?\\d+)?") : STR("\\d+")};
    if (string != NONE)
        found[count++] = (TokenPattern){
            .symbol = string, .pattern = STR("\\\"([^\"\\\\\\n]|\\\\.)*\\\"|'([^'\\\\\\n]|\\\\.)*'|“[^”\\n]*”")};
    return count;
}
