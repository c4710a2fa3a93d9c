/* POST /parse. */
#pragma once

#include "api/parts.h"
#include "evaluate/evaluate.h"
#include "parse/derivation.h"
#include "parse/general.h"
#include "recover/recover.h"

enum {
    PARSE_TREE = 1,
    PARSE_DERIVATION = 2,
    PARSE_TRACE = 4,
    PARSE_TOKENS = 8,
    PARSE_NODES = 16,
    PARSE_RULES = 32,
    PARSE_REPAIRED = 64,
    PARSE_VALUE = 128
};

typedef struct {
    Parse *parse;
    GeneralParse general;    /* with the general parser */
    bool in_language;        /* the table rejected a sentence of the grammar */
    Evaluation *evaluations; /* by tree, if `value` is asked for and there is a tree; else NULL */
    Number value;
} Outcome;

typedef struct {
    Subject subject;
    Tables tables;
    uint32_t parts;
    DerivationKind derivation;
    RecoveryOptions recovery;
    bool several; /* the request had `inputs` */
    VEC(Outcome) outcomes;
} Parsing;

extern const Endpoint parse_endpoint;

/* The values of one tree's nodes, or NULL. */
static inline const Number *outcome_values(const Outcome *outcome, int32_t tree) {
    return outcome->evaluations ? outcome->evaluations[tree].nodes : NULL;
}

/* Parses the request's input for these parts, whatever its `include` says. */
Parsing *parse_request(Call *call, uint32_t parts);

void write_parsing(Call *call, Buffer *out);
