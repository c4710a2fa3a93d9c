/* POST /parse: runs a grammar's parser over one input or several. */
#include "api/parse.h"

#include "lex/scanner.h"
#include "parse/ll_parser.h"
#include "parse/lr_parser.h"
#include "parse/lr_recognizer.h"

enum {
    DEFAULT_WINDOW = 15,
    WIDEST_WINDOW = 1000,
    DEFAULT_ERRORS = 200,
    MOST_ERRORS = 100000,
    MOST_TREES = 1000,
    STEPS_FOR_MEMBERSHIP = 50000000
};

/* What the inputs of one request share. Each part is made when it is first needed. */
typedef struct {
    Call *call;
    Parsing *parsing;
    int32_t most_trees;
    Scanner *scanner;
    LrParser *lr;
    LrRecognizer *recognizer;
    GeneralParser *general;
    Recoverer *recoverer;
    Evaluator *evaluator;
} Session;

static const Scanner *scanner_of(Session *session) {
    Arena *arena = session->call->job.arena;
    const Grammar *grammar = session->parsing->subject.grammar;
    Str lexer = field_text(session->call, "lexer");
    if (str_starts(lexer, "\xEF\xBB\xBF"))
        lexer = str_slice(lexer, 3, lexer.size);
    if (!session->scanner)
        session->scanner = lexer.size ? scanner_of_lex_file(arena, grammar, lexer) : scanner_of_grammar(arena, grammar);
    return session->scanner;
}

static GeneralParser *general_of(Session *session) {
    if (!session->general)
        session->general = general_parser_new(session->call->job.arena, session->parsing->subject.grammar);
    return session->general;
}

static NamedToken read_token(Job *job, json_t *value) {
    if (json_is_string(value))
        return (NamedToken){.name = value_text(job, value, "tokens")};
    if (!json_is_string(json_object_get(value, "symbol")))
        refuse_shape(job, "tokens", "an array of names, or of objects such as {\"symbol\": \"id\", \"text\": \"x\"}");
    value_check_members(job, value, "tokens", (const char *const[]){"symbol", "text", "line", "column", NULL});
    return (NamedToken){value_text(job, json_object_get(value, "symbol"), "symbol"),
                        value_text(job, json_object_get(value, "text"), "text"),
                        {value_number(job, json_object_get(value, "line"), "line", 0, 1, INT32_MAX),
                         value_number(job, json_object_get(value, "column"), "column", 0, 1, INT32_MAX)}};
}

static Input *read_input(Session *session, const json_t *value) {
    Job *job = &session->call->job;
    if (json_is_string(value))
        return scanner_scan(job->arena, scanner_of(session), value_text(job, value, "input"));
    if (!json_is_array(value))
        refuse_shape(job, "inputs", "an array of texts, or of arrays of tokens");
    NamedToken *tokens = ARENA_NEW(job->arena, NamedToken, json_array_size(value));
    for (size_t i = 0; i < json_array_size(value); i++)
        tokens[i] = read_token(job, json_array_get(value, i));
    return input_of_names(job->arena, session->parsing->subject.grammar, tokens, (int32_t)json_array_size(value));
}

typedef struct {
    GeneralParser *parser;
    Outcome *outcome;
} Doubt;

static void check_membership(Job *job, void *context) {
    const Doubt *doubt = context;
    (void)job;
    doubt->outcome->in_language = general_recognizes(doubt->parser, doubt->outcome->parse->input);
}

/* The trees of an ambiguous input have a common value only if all of them were seen to agree. */
static void evaluate_outcome(Session *session, Outcome *outcome) {
    Job *job = &session->call->job;
    const Parsing *parsing = session->parsing;
    const Trees *trees = &outcome->general.trees;
    const char *label = parsing->several ? str_format(job->arena, "inputs[%d]: ", parsing->outcomes.count).at : "";
    job->hint = "the actions take too long to evaluate; leave `value` out of `include`";
    if (!session->evaluator)
        session->evaluator = evaluator_new(job->arena, parsing->subject.grammar,
                                           field_text(session->call, "lexer").size ? scanner_of(session) : NULL);
    outcome->evaluations = ARENA_NEW(job->arena, Evaluation, int_max(trees->count, 1));
    outcome->evaluations[0] = evaluate(session->evaluator, outcome->parse, &outcome->parse->tree, label);
    const Number first = outcome->evaluations[0].value;
    bool agreed = !outcome->general.ambiguous ||
                  str_equal(outcome->general.tree_count, str_format(job->arena, "%d", trees->count));
    for (int32_t i = 1; i < trees->count; i++) {
        outcome->evaluations[i] = evaluate(session->evaluator, outcome->parse, &trees->at[i], label);
        agreed &= number_equal(first, outcome->evaluations[i].value);
    }
    if (first.type && !parse_accepted(outcome->parse))
        report_note(job, NOWHERE, "no_value",
                    "%sthe input has errors, so only the nodes of its mended tree have values", label);
    else if (first.type && !agreed)
        report_note(job, NOWHERE, "no_value",
                    "%sthe input has several trees, each with its own value; an LR algorithm lets precedence choose",
                    label);
    else
        outcome->value = first;
}

/* Where only the verdict is wanted, a text without errors needs no record of its tokens. NULL in all other cases. */
static Parse *recognize(Session *session, const json_t *value) {
    Job *job = &session->call->job;
    const Parsing *parsing = session->parsing;
    if (!parsing->tables.lr || !json_is_string(value) || parsing->parts & ~(uint32_t)PARSE_RULES)
        return NULL;
    if (!session->recognizer)
        session->recognizer = lr_recognizer_new(job->arena, parsing->tables.lr);
    return lr_recognize(session->recognizer, scanner_of(session), value_text(job, value, "input"));
}

static void parse_one(Session *session, const json_t *value) {
    Job *job = &session->call->job;
    Parsing *parsing = session->parsing;
    const Tables *tables = &parsing->tables;
    const ParseWants wants = {.tree = parsing->parts & (PARSE_TREE | PARSE_DERIVATION | PARSE_NODES | PARSE_VALUE),
                              .trace = parsing->parts & PARSE_TRACE};
    job->hint = "the input is too long; send less of it, or ask for fewer parts with `include`";
    Outcome outcome = {.parse = recognize(session, value)};
    if (outcome.parse) {
        VEC_PUSH(job->arena, parsing->outcomes, outcome);
        return;
    }
    Input *input = read_input(session, value);
    if (tables->lr && !session->lr)
        session->lr = lr_parser_new(job->arena, tables->lr);
    if (tables->lr) {
        outcome.parse = lr_parse(job->arena, session->lr, input, wants);
    } else if (tables->ll) {
        outcome.parse = ll_parse(job->arena, tables->ll, input, wants);
    } else {
        outcome.general = general_parse(job->arena, general_of(session), input, wants.tree ? session->most_trees : 0);
        outcome.parse = outcome.general.parse;
    }
    if (!parse_accepted(outcome.parse) && tables_conflicts(tables))
        job_try_within(job, STEPS_FOR_MEMBERSHIP, check_membership, &(Doubt){general_of(session), &outcome});
    if (!parse_accepted(outcome.parse) && parsing->recovery.mode != RECOVERY_NONE) {
        job->hint = "the recovery from its errors takes too long; lower `max_errors`, or set `recovery` to `none`";
        if (!session->recoverer)
            session->recoverer = recoverer_new(job->arena, session->lr, tables->ll, parsing->recovery);
        outcome.parse = recover(session->recoverer, outcome.parse);
    }
    if (parsing->parts & PARSE_VALUE && outcome.parse->tree.count)
        evaluate_outcome(session, &outcome);
    VEC_PUSH(job->arena, parsing->outcomes, outcome);
}

/* The one field that holds what is to be parsed. */
static const json_t *find_inputs(Call *call) {
    const json_t *input = field_get(call, "input"), *tokens = field_get(call, "tokens"),
                 *inputs = field_get(call, "inputs");
    if (!!input + !!tokens + !!inputs != 1)
        job_refuse(&call->job, "invalid_request", "the request needs exactly one of `input`, `tokens` and `inputs`");
    if (input && !json_is_string(input))
        refuse_shape(&call->job, "input", "a string; an array of tokens goes in `tokens`");
    if (!input && !json_is_array(tokens ? tokens : inputs))
        refuse_shape(&call->job, tokens ? "tokens" : "inputs", "an array");
    return input ? input : tokens ? tokens : inputs;
}

/* Chooses the mode if the request did not, and refuses one that the parser does not have. */
static void settle_recovery(Job *job, Parsing *parsing) {
    const Tables *tables = &parsing->tables;
    const Grammar *grammar = parsing->subject.grammar;
    RecoveryMode *mode = &parsing->recovery.mode;
    bool uses_error = false;
    for (ItemId item = 0; grammar->error != NONE && item < grammar->item_count; item++)
        uses_error |= grammar->items[item] == grammar->error && !grammar->rules[grammar->item_rules[item]].useless;
    if (tables->algorithm == ALGORITHM_GENERAL) {
        if (*mode != RECOVERY_COUNT && *mode != RECOVERY_NONE)
            report_note(job, NOWHERE, "no_recovery", "the general parser stops at the first error");
        *mode = RECOVERY_NONE;
    } else if (*mode == RECOVERY_COUNT) {
        *mode = uses_error && tables->lr ? RECOVERY_ERROR_TOKEN : RECOVERY_REPAIR;
    } else if (*mode == (tables->lr ? RECOVERY_PANIC : RECOVERY_ERROR_TOKEN)) {
        job_refuse(job, "invalid_request", "the recovery `%s` is for %s; `repair` suits every table",
                   recovery_names[*mode], tables->lr ? "the algorithm `ll1`" : "the LR algorithms");
    } else if (*mode == RECOVERY_ERROR_TOKEN && !uses_error) {
        report_note(job, NOWHERE, "no_recovery", "no rule uses `error`, so the parse stops at the first error");
    }
}

Parsing *parse_request(Call *call, uint32_t parts) {
    Parsing *parsing = ARENA_NEW(call->job.arena, Parsing, 1);
    Session session = {
        .call = call, .parsing = parsing, .most_trees = field_number(call, "max_trees", 2, 1, MOST_TREES)};
    const Algorithm algorithm = field_algorithm(call, true);
    const json_t *inputs = find_inputs(call);
    parsing->recovery = (RecoveryOptions){(RecoveryMode)field_choice(call, "recovery", RECOVERY_COUNT, recovery_names),
                                          field_number(call, "window", DEFAULT_WINDOW, 0, WIDEST_WINDOW),
                                          field_number(call, "max_errors", DEFAULT_ERRORS, 1, MOST_ERRORS)};
    parsing->derivation = (DerivationKind)field_choice(
        call, "derivation", algorithm == ALGORITHM_LL1 ? DERIVATION_LEFTMOST : DERIVATION_RIGHTMOST,
        (const char *const[]){"rightmost", "leftmost", NULL});
    parsing->parts = parts;
    parsing->several = field_get(call, "inputs");
    parsing->subject = subject_read(call);
    if (parts & PARSE_VALUE && field_get(call, "hash"))
        job_refuse(&call->job, "invalid_request", "a hash has no actions; for `value`, send the grammar itself");
    parsing->tables = subject_tables(call, &parsing->subject, algorithm);
    settle_recovery(&call->job, parsing);
    if (tables_conflicts(&parsing->tables))
        report_note(&call->job, NOWHERE, "conflicts", "the %s table has conflicts (%d), and takes %s in each",
                    algorithm_title(parsing->tables.algorithm), tables_conflicts(&parsing->tables),
                    parsing->tables.lr ? "the shift, or else the earliest rule," : "the earliest rule");
    for (size_t i = 0; i < (parsing->several ? json_array_size(inputs) : 1); i++)
        parse_one(&session, parsing->several ? json_array_get(inputs, i) : inputs);
    return parsing;
}

static const void *run(Call *call) {
    static const char *const parts[] = {"tree",  "derivation", "trace", "tokens", "nodes",
                                        "rules", "repaired",   "value", NULL};
    return parse_request(call, field_include(call, parts, PARSE_TREE | PARSE_DERIVATION));
}

const Endpoint parse_endpoint = {
    "/parse",
    (const Field[]){SUBJECT_FIELDS,
                    {"algorithm", FIELD_TEXT},
                    {"include", FIELD_LIST},
                    {"input", FIELD_TEXT},
                    {"tokens", FIELD_JSON},
                    {"inputs", FIELD_JSON},
                    {"lexer", FIELD_TEXT},
                    {"recovery", FIELD_TEXT},
                    {"window", FIELD_JSON},
                    {"max_errors", FIELD_JSON},
                    {"derivation", FIELD_TEXT},
                    {"max_trees", FIELD_JSON},
                    {0}},
    run,
    write_parsing,
};
