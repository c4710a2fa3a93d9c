/* POST /compile. */
#pragma once

#include "api/parts.h"

enum { COMPILE_RULES = 1, COMPILE_TABLE = 2, COMPILE_STATES = 4, COMPILE_RESOLVED = 8 };

typedef struct {
    Subject subject;
    Tables tables;
    uint32_t parts;
    Range states; /* those that `table` and `states` show */
} Compilation;

extern const Endpoint compile_endpoint;

/* The members of the answer that depend on the kind of table. */
void write_lr_compilation(const Scribe *scribe, const Compilation *compilation);
void write_ll_compilation(const Scribe *scribe, const Compilation *compilation);
