/* POST /parse. */
#pragma once

#include "api/parts.h"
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
    PARSE_REPAIRED = 64
};

typedef struct {
    Parse *parse;
    GeneralParse general; /* with the general parser */
    bool in_language;     /* the table rejected a sentence of the grammar */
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

void write_parsing(Call *call, Buffer *out);
