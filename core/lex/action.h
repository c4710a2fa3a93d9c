/* What a Lex action does, as far as reading it can tell. */
#pragma once

#include "lex/rules.h"

typedef struct {
    Job *job;
    Arena *arena;
    const Grammar *grammar;
    const Source *source;
    Interner conditions; /* a name's number is its condition */
    Interner meddlers;   /* the file's macros and functions that return, switch or read input */
} ActionReader;

/* Adds the meddlers that a stretch of the file's own code defines. */
void action_survey_code(ActionReader *reader, Span code);

/* Reports what it cannot understand, and gives YIELD_UNKNOWN for that. */
ScanAction action_read(ActionReader *reader, Span code);
