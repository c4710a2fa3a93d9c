/* The C code of a Lex file in pieces, and what its macros and functions can do to the scanner. */
#pragma once

#include "base/diagnostics.h"
#include "base/intern.h"

/* Words, literals and single characters; a preprocessor line ends in a line break. A few empty pieces follow the last,
 * so that looking ahead is safe. */
typedef VEC(Str) Pieces;

typedef enum { FAILS_NEVER, FAILS_MAYBE, FAILS_ALWAYS } Failing;

/* A name that the file defines. */
typedef struct {
    Str name;      /* where it is first defined */
    bool meddles;  /* using it can change which tokens come */
    bool switches; /* a function that sets the start condition */
    bool used;     /* by an action or another helper */
    Failing failing;
    int32_t only_body; /* NONE if it is defined twice */
} Helper;

typedef struct {
    int32_t helper;
    bool macro, has_parameters; /* a macro's parameters start its body */
    const Str *first, *end;
} HelperBody;

typedef struct {
    Job *job;
    Arena *arena;
    const Source *source;
    Interner names; /* a name's number is its index in `helpers` */
    VEC(Helper) helpers;
    VEC(HelperBody) bodies;
} Survey;

Pieces survey_split(const Survey *survey, Span span);

/* Adds the empty pieces. */
Pieces survey_close_pieces(const Survey *survey, Pieces pieces);

/* Where the statement or preprocessor line that starts at `first` ends. Of a block, the `{` alone is a statement. */
const Str *statement_end(const Survey *survey, const Str *first, const Str *limit);

/* Whether it starts with `if`, `while` or the like. */
bool statement_is_conditional(const Str *first);

Place survey_place(const Survey *survey, Str piece);

/* Collects the definitions in a stretch of code. survey_finish follows the last stretch, and precedes the rest. */
void survey_add_code(Survey *survey, Span code);
void survey_finish(Survey *survey);

/* NULL if the file does not define the name. */
Helper *survey_find(const Survey *survey, Str name);

/* Whether the piece leaves the action, reads or puts back input, or sets the start condition. */
bool survey_meddles(const Survey *survey, const Str *piece);

/* Whether the statement reports an error or ends the program. If it can, `culprit` is the piece that does. */
Failing survey_failing(const Survey *survey, const Str *first, const Str *end, const Str **culprit);
