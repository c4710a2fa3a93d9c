/* POST /grade. */
#pragma once

#include "api/rubric.h"

typedef enum { FORMAT_JSON, FORMAT_GRADESCOPE, FORMAT_PRAIRIELEARN } GradeFormat;

/* A longer `file` is marked for review unread. */
enum { MOST_FILE_BYTES = 1 << 20 };

typedef struct {
    json_t *submission;
    ReadOptions options;
    Str id;
    bool numbered; /* the id is a number */
    bool gradable, review;
    double score;
    Str feedback;                /* why it is not gradable */
    Mark *marks;                 /* by check; NULL if it is not gradable */
    VEC(Diagnostic) diagnostics; /* their sources have a name and no text */
} Grade;

typedef struct {
    Rubric rubric;
    double max_score;
    GradeFormat format;
    VEC(Grade) grades;
} Grading;

extern const Endpoint grade_endpoint;

/* Grades every submission, each in a job of its own, on the request's workers. */
void grade_batch(Call *call, Grading *grading);

/* Reads a submission in its own job. Refuses that job if it cannot be read. */
Work grade_read_work(Job *job, const Rubric *rubric, const Grade *grade);

void grade_write(Call *call, Buffer *out);

/* Such as `line 3, column 5: ...`. */
Str grade_describe(Arena *arena, const Diagnostic *diagnostic);

#define SCORE_FORMAT "%.10g"
