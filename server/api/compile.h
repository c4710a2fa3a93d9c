/* POST /compile. */
#pragma once

#include "api/rows.h"
#include "explain/explain.h"

enum {
    COMPILE_RULES = 1,
    COMPILE_TABLE = 2,
    COMPILE_STATES = 4,
    COMPILE_RESOLVED = 8,
    COMPILE_EXPLANATIONS = 16,
    COMPILE_PREDECESSORS = 32,
};

typedef struct {
    Subject subject;
    Tables tables;
    uint32_t parts;
    Range states; /* those that `table`, `states` and `predecessors` show */
    Gap *gap;     /* the request's */
    Explanations explanations;
} Compilation;

extern const Endpoint compile_endpoint;

/* The members of the answer that depend on the kind of table. */
void write_lr_compilation(const Scribe *scribe, const Compilation *compilation);
void write_ll_compilation(const Scribe *scribe, const Compilation *compilation);

void write_action(Buffer *out, const char *key, Action action);

/* `explanation`, as a member of the conflict with that index. */
void write_explanation(const Scribe *scribe, const Explanations *explanations, int32_t conflict);
void write_conflict_groups(const Scribe *scribe, const Explanations *explanations);
