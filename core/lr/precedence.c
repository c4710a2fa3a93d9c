/* Yacc's rules for choosing among the actions that claim one cell, as Bison applies them. */
#include "lr/precedence.h"

static Ruling rule_against_shift(const Grammar *grammar, RuleId rule, SymbolId token) {
    const SymbolId lender = grammar->rules[rule].precedence;
    const Symbol *shifted = &grammar->symbols[token];
    if (lender == NONE || !grammar->symbols[lender].level || !shifted->level)
        return RULING_NONE;
    if (shifted->level != grammar->symbols[lender].level)
        return shifted->level > grammar->symbols[lender].level ? RULING_TOKEN_HIGHER : RULING_RULE_HIGHER;
    static const Ruling ties[] = {[ASSOC_LEFT] = RULING_LEFT,
                                  [ASSOC_RIGHT] = RULING_RIGHT,
                                  [ASSOC_NONASSOC] = RULING_NONASSOC,
                                  [ASSOC_PRECEDENCE] = RULING_NONE};
    return ties[shifted->assoc];
}

Action precedence_settle(const Grammar *grammar, PrecedenceUse use, SymbolId token, Claim *claims, int32_t count) {
    for (int32_t i = 0; i < count; i++)
        claims[i] = (Claim){claims[i].action, RULING_NONE, true};
    Claim *shift = &claims[0];
    for (int32_t i = 1; i < count && use == PRECEDENCE_APPLIED && shift->action > 0 && shift->standing; i++) {
        const Ruling ruling = rule_against_shift(grammar, action_rule(claims[i].action), token);
        claims[i].ruling = (int16_t)ruling;
        claims[i].standing = (bool)(ruling == RULING_NONE || ruling == RULING_RULE_HIGHER || ruling == RULING_LEFT);
        shift->standing = (bool)(ruling == RULING_NONE || ruling == RULING_TOKEN_HIGHER || ruling == RULING_RIGHT);
        if (ruling == RULING_NONASSOC)
            return ACTION_ERROR;
    }
    for (int32_t i = 0; i < count; i++)
        if (claims[i].standing)
            return claims[i].action;
    return ACTION_ERROR;
}
