/* What an evaluation has to say: faults at their place in the input, and gaps at their cause. */
#include <stdio.h>

#include "evaluate/machine.h"
#include "parse/place.h"

static const Value reported = {.gap = GAP_REPORTED};

/* The token that stands for the node: a rule's first token that is no number, which is its operator, or else the first
 * of all. For an empty rule, the token before. */
static int32_t token_of(const Evaluator *evaluator, int32_t node) {
    const Node *nodes = evaluator->tree->at;
    const int32_t first = node - nodes[node].size + 1;
    int32_t token = NONE;
    Number number;
    job_charge(evaluator->job, nodes[node].size);
    for (int32_t child = node - 1; child >= first; child -= nodes[child].size)
        if (nodes[child].token != NONE &&
            number_read(input_token_text(evaluator->leaves, nodes[child].token), 10, &number))
            token = nodes[child].token;
    for (int32_t i = first; token == NONE && i <= node; i++)
        token = nodes[i].token;
    for (int32_t i = first - 1; token == NONE && i >= 0; i--)
        token = nodes[i].token;
    return int_max(token, 0);
}

static void place_in_input(Evaluator *evaluator, Diagnostic *diagnostic, int32_t node) {
    if (!evaluator->source)
        evaluator->source = input_source(evaluator->arena, evaluator->input);
    input_place(diagnostic, evaluator->source, evaluator->leaves, token_of(evaluator, node));
}

static const char *rule_of(const Evaluator *evaluator, int32_t node) {
    return grammar_quote_rule(evaluator->job, evaluator->grammar, evaluator->tree->at[node].rule);
}

/* Past the number that are listed, a fault is only counted. */
static Value warn(Evaluator *evaluator, const char *code, const char *what, const Instruction *instruction) {
    const bool wanted = diagnostics_wanted(evaluator->job, code);
    Diagnostic *diagnostic =
        instruction && wanted
            ? report_warning(evaluator->job, NOWHERE, code, "%s%s, in the action of %s (line %d of the grammar)",
                             evaluator->label, what, rule_of(evaluator, evaluator->node),
                             source_line(evaluator->grammar->source, instruction->span))
            : report_warning(evaluator->job, NOWHERE, code, "%s%s", evaluator->label, what);
    if (wanted)
        place_in_input(evaluator, diagnostic, evaluator->node);
    return reported;
}

Value evaluator_report_fault(Evaluator *evaluator, Fault fault, NumberType type, const Instruction *instruction) {
    char what[64];
    if (fault == FAULT_DIVISION)
        return warn(evaluator, "division_by_zero", "division by zero", instruction);
    if (fault == FAULT_UNDEFINED)
        return warn(evaluator, "undefined_result",
                    instruction->kind == DO_CALL ? "the function has no value for these arguments"
                                                 : "the count of a shift is negative or too large",
                    instruction);
    evaluator_report_assumption(evaluator);
    snprintf(what, sizeof what, "overflow: the %s does not fit in `%s`", instruction ? "result" : "number",
             type_name(type));
    return warn(evaluator, "overflow", what, instruction);
}

Value evaluator_report_failure(Evaluator *evaluator, const Instruction *instruction) {
    return warn(evaluator, "action_error",
                instruction->why && diagnostics_wanted(evaluator->job, "action_error")
                    ? str_format(evaluator->arena, "the error %s is reported", instruction->why).at
                    : "an error is reported",
                instruction);
}

static bool first_time(bool *noted) {
    const bool first = !*noted;
    *noted = true;
    return first;
}

static void note_unset(Evaluator *evaluator, int32_t node, const char *consequence) {
    const RuleId rule = evaluator->tree->at[node].rule;
    if (first_time(&evaluator->rule_noted[rule]))
        report_note(evaluator->job, grammar_place(evaluator->grammar, evaluator->grammar->rules[rule].span), "no_value",
                    "%s does not set `$$`, so %s", rule_of(evaluator, node), consequence);
}

void evaluator_report_default(Evaluator *evaluator) {
    note_unset(evaluator, evaluator->node, "it has the value of `$1`, and its other numbers are lost");
}

void evaluator_report_stop(Evaluator *evaluator) {
    const RuleId rule = evaluator->tree->at[evaluator->node].rule;
    if (first_time(&evaluator->rule_noted[rule]))
        report_note(evaluator->job, grammar_place(evaluator->grammar, evaluator->grammar->rules[rule].action),
                    "no_value", "the action of %s ends the parse, so the nodes after it have no value",
                    rule_of(evaluator, evaluator->node));
}

static void note_token(Evaluator *evaluator, int32_t node) {
    Job *job = evaluator->job;
    const Node *leaf = &evaluator->tree->at[node];
    const char *name = grammar_quote(job, evaluator->grammar, leaf->symbol);
    const Numeral *numeral = &evaluator->numerals[leaf->symbol];
    if (numeral->own.source) {
        report_note(job, numeral->own, "not_arithmetic",
                    "this action gives %s its value by other means than `atoi(yytext)` or the like", name);
        return;
    }
    const Str text = leaf->token == NONE ? STR("") : input_token_text(evaluator->leaves, leaf->token);
    Number number;
    const char *why = leaf->token != NONE && input_is_inserted(evaluator->leaves, leaf->token)
                          ? "was put in by a repair"
                      : number_read(text, numeral->base, &number) ? "is no number"
                      : type_is_real(number.type) ? "is not of the token's type, which takes no fractions"
                                                  : "is not of the token's type, which is not declared as a number";
    place_in_input(evaluator,
                   report_note(job, NOWHERE, "no_value", "%s%s has no value here: its text %s %s", evaluator->label,
                               name, quote(job, text), why),
                   node);
}

void evaluator_report_gap(Evaluator *evaluator, Value value) {
    const Node *node = &evaluator->tree->at[value.node];
    if (value.gap == GAP_TOKEN && first_time(&evaluator->token_noted[node->symbol]))
        note_token(evaluator, value.node);
    if (value.gap == GAP_UNSET)
        note_unset(evaluator, value.node, "it has no value");
    if (value.gap != GAP_CODE)
        return;
    Instruction *instruction = &evaluator_program(evaluator, node->rule)->code.at[value.instruction];
    if (first_time(&instruction->reported))
        report_note(evaluator->job, grammar_place(evaluator->grammar, instruction->span), "not_arithmetic",
                    "the action of %s gives no value: %s", rule_of(evaluator, value.node), instruction->why);
}

void evaluator_report_assumption(Evaluator *evaluator) {
    const bool real = evaluator->scope->assumed == TYPE_DOUBLE;
    if (evaluator->scope->declared || !first_time(real ? &evaluator->real_noted : &evaluator->whole_noted))
        return;
    report_note(evaluator->job, NOWHERE, "value_type",
                "the grammar declares no type, so values are %s; `%%define api.value.type {double}` %s",
                real ? "taken as `double` for an input with fractions, where Yacc would make them `int`"
                     : "`int` as in Yacc, and 7 / 2 is 3",
                real ? "says so" : "gives fractions and a wider range");
}
