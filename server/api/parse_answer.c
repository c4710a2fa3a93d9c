/* What /parse found, as JSON. */
#include "api/parse.h"

static void write_repair(const Scribe *scribe, Input *input, const ParseError *error) {
    Buffer *out = scribe->out;
    out_open(out, "repair", '[');
    for (int32_t i = 0; i < error->repair.count; i++) {
        const Edit *edit = &error->repair.at[i];
        out_open(out, NULL, '{');
        out_string(out, "op", edit_name(edit->kind));
        write_symbol(scribe, "symbol", edit->symbol);
        out_position(out, edit_position(input, edit));
        out_int(out, "index", edit->token);
        out_close(out, '}');
    }
    out_close(out, ']');
    if (error->skipped)
        out_bool(out, "skipped", true);
}

static void write_errors(const Scribe *scribe, const Parse *parse) {
    Buffer *out = scribe->out;
    out_open(out, "errors", '[');
    for (int32_t i = 0; i < parse->errors.count; i++) {
        const ParseError *error = &parse->errors.at[i];
        out_open(out, NULL, '{');
        write_symbol(scribe, "token", parse->input->tokens.at[error->token].symbol);
        write_token(scribe, parse->input, error->token);
        write_symbols(scribe, "expected", error->expected.at, error->expected.count);
        out_text(out, "message", error->message);
        out_int(out, "index", error->token);
        write_repair(scribe, parse->input, error);
        out_close(out, '}');
    }
    out_close(out, ']');
}

static void write_derivation(const Scribe *scribe, const char *key, const Tree *tree, DerivationKind kind) {
    Arena *scratch = arena_new(scribe->job);
    const Derivation derivation = derivation_of(scratch, scribe->grammar, tree, kind);
    Buffer *out = scribe->out;
    out_open(out, key, '{');
    out_string(out, "kind", derivation_kind_name(kind));
    out_ints(out, "rules", derivation.rules.at, derivation.rules.count);
    out_open(out, "forms", '[');
    for (int32_t i = 0; i < derivation.forms.count; i++)
        write_symbols(scribe, NULL, derivation.symbols.at + derivation.forms.at[i].first, derivation.forms.at[i].count);
    out_close(out, ']');
    if (derivation.truncated)
        out_bool(out, "truncated", true);
    out_close(out, '}');
    arena_release(scratch);
}

static void write_trace(const Scribe *scribe, const Parse *parse) {
    Buffer *out = scribe->out;
    out_open(out, "trace", '[');
    for (int32_t i = 0; i < parse->trace.count; i++) {
        const Step *step = &parse->trace.at[i];
        out_open(out, NULL, '{');
        out_string(out, "action", step_name(step->kind));
        if (step->symbol != NONE)
            write_symbol(scribe, "symbol", step->symbol);
        if (step->rule != NONE)
            out_int(out, "rule", step->rule);
        if (step->state != NONE)
            out_int(out, "state", step->state);
        out_close(out, '}');
    }
    out_close(out, ']');
}

static void write_tokens(const Scribe *scribe, Input *input) {
    out_open(scribe->out, "tokens", '[');
    for (int32_t token = 0; token < input_length(input); token++) {
        out_open(scribe->out, NULL, '{');
        write_symbol(scribe, "symbol", input->tokens.at[token].symbol);
        write_token(scribe, input, token);
        out_close(scribe->out, '}');
    }
    out_close(scribe->out, ']');
}

static Scribe with_values(Scribe scribe, const Outcome *outcome, int32_t tree) {
    scribe.values = outcome_values(outcome, tree);
    return scribe;
}

static void write_values(const Scribe *scribe, const Outcome *outcome) {
    write_number(scribe, "value", outcome->value);
    out_open(scribe->out, "values", '[');
    for (int32_t i = 0; outcome->evaluations && i < outcome->evaluations->delivered.count; i++)
        write_number(scribe, NULL, outcome->evaluations->delivered.at[i]);
    out_close(scribe->out, ']');
}

static void write_forest(const Scribe *scribe, const Parsing *parsing, const Outcome *outcome) {
    const GeneralParse *general = &outcome->general;
    Buffer *out = scribe->out;
    out_bool(out, "ambiguous", general->ambiguous);
    out_text(out, "tree_count", general->tree_count);
    if (parsing->parts & PARSE_TREE) {
        out_open(out, "trees", '[');
        for (int32_t i = 0; i < general->trees.count; i++) {
            const Scribe valued = with_values(*scribe, outcome, i);
            write_tree(&valued, NULL, &general->trees.at[i], general->parse->input);
        }
        out_close(out, ']');
    }
    if (parsing->parts & PARSE_DERIVATION) {
        out_open(out, "derivations", '[');
        for (int32_t i = 0; i < general->trees.count; i++)
            write_derivation(scribe, NULL, &general->trees.at[i], parsing->derivation);
        out_close(out, ']');
    }
}

static void write_outcome(const Scribe *scribe, const Parsing *parsing, const Outcome *outcome) {
    const Parse *parse = outcome->parse;
    const uint32_t parts = parsing->parts;
    const Scribe valued = with_values(*scribe, outcome, 0);
    out_bool(scribe->out, "accepted", parse_accepted(parse));
    write_errors(scribe, parse);
    if (parse->stopped)
        out_bool(scribe->out, "more_errors", true);
    if (parts & PARSE_REPAIRED)
        out_text(scribe->out, "repaired", recover_repaired_text(scribe->arena, parse));
    if (outcome->in_language)
        out_bool(scribe->out, "in_language", true);
    if (parts & PARSE_VALUE)
        write_values(scribe, outcome);
    if (parse->tree.count && parts & PARSE_TREE)
        write_tree(&valued, "tree", &parse->tree, parse->leaves);
    if (parse->tree.count && parts & PARSE_NODES)
        write_flat_tree(&valued, "nodes", &parse->tree, parse->leaves);
    if (parse->tree.count && parts & PARSE_DERIVATION)
        write_derivation(scribe, "derivation", &parse->tree, parsing->derivation);
    if (parts & PARSE_TOKENS)
        write_tokens(scribe, parse->input);
    if (outcome->general.parse)
        write_forest(scribe, parsing, outcome);
    else if (parts & PARSE_TRACE)
        write_trace(scribe, parse);
}

void write_parsing(Call *call, Buffer *out) {
    const Parsing *parsing = call->result;
    const Scribe scribe = scribe_new(out, parsing->subject.grammar);
    write_subject(&scribe, &parsing->subject);
    out_bool(out, "cached", !call->request->built && parsing->tables.algorithm != ALGORITHM_GENERAL);
    out_string(out, "algorithm", algorithm_name(parsing->tables.algorithm));
    out_string(out, "recovery", recovery_names[parsing->recovery.mode]);
    if (parsing->parts & PARSE_RULES)
        write_rules(&scribe);
    if (!parsing->several) {
        write_outcome(&scribe, parsing, parsing->outcomes.at);
        return;
    }
    out_open(out, "results", '[');
    for (int32_t i = 0; i < parsing->outcomes.count; i++) {
        out_open(out, NULL, '{');
        write_outcome(&scribe, parsing, &parsing->outcomes.at[i]);
        out_close(out, '}');
    }
    out_close(out, ']');
}
