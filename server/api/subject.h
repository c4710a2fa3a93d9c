/* The grammar that a request is about, and its tables. */
#pragma once

#include "api/fields.h"
#include "ll/table.h"
#include "lr/table.h"
#include "read/read.h"

typedef struct {
    const Grammar *grammar;
    GrammarHash hash;
    ReadOptions options; /* that it was read with */
} Subject;

/* The fields that subject_read looks at. */
#define SUBJECT_FIELDS                                                                                                 \
    {"grammar", FIELD_TEXT}, {"hash", FIELD_TEXT}, {"notation", FIELD_TEXT}, {"start", FIELD_TEXT}, {                  \
        "epsilon", FIELD_TEXT                                                                                          \
    }

/* The request's `notation`, `start` and `epsilon`. */
ReadOptions subject_options(Call *call);

/* Reads and checks a grammar in any of its JSON forms, and keeps it nowhere. `name` is the field's, for messages. */
const Grammar *subject_read_value(Job *job, json_t *value, const char *name, const ReadOptions *options,
                                  bool may_be_empty);

/* Reads and checks the grammar and keeps it in the cache, or takes it from there by its hash. */
Subject subject_read(Call *call);

/* A grammar's table of either kind. With the general parser there is none. */
typedef struct {
    Algorithm algorithm;
    const LrTable *lr;
    const LlTable *ll;
} Tables;

/* ALGORITHM_COUNT if the request names none. */
Algorithm field_algorithm(Call *call, bool general_too);

/* From the cache, or built and put there. */
Tables subject_tables(Call *call, const Subject *subject, Algorithm algorithm);

int32_t tables_conflicts(const Tables *tables);
