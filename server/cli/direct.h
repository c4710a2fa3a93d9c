/* Runs an endpoint in this process, with no daemon and no cache. */
#pragma once

#include "cli/command.h"

#define GRAMMAR_FLAGS                                                                                                  \
    {"notation", "NAME", "auto, textbook, compact, ebnf or yacc"}, {"start", "SYMBOL", "the start symbol"},            \
        {"epsilon", "WORD", "one more spelling of the empty string"}, {"json", NULL, "print the endpoint's answer"},   \
        LIMIT_FLAGS

/* What an answer looks like to people. */
typedef struct {
    Call *call;
    Buffer *out;
    Buffer *complaints; /* for standard error */
    const char *input_path;
} Page;

typedef struct {
    const Endpoint *endpoint;
    void (*print)(const Page *page);
    int (*status)(const void *result); /* the exit status; NULL for EXIT_FINE */
} Presentation;

/* The first operand is the grammar's file, and a second one the input's. `--output` names a file for the answer. Other
 * flags become the endpoint's fields. */
int direct_run(Arguments *arguments, const Presentation *presentation);
