/* The commands and their arguments. A wrong argument refuses the program's own job. */
#pragma once

#include <stdio.h>

#include "api/call.h"

enum { EXIT_FINE, EXIT_FOUND, EXIT_ERROR };

typedef struct {
    const char *name;  /* without its dashes */
    const char *value; /* what stands for its value in the help; NULL if it takes none */
    const char *help;
} Flag;

typedef struct {
    Job *job;
    VEC(const char *) operands;
    VEC(Option) flags;     /* by their names in the command's table */
    VEC(Option) variables; /* the flags that came from the environment, each with its variable's name */
} Arguments;

typedef struct {
    const char *name, *operands, *summary;
    const Flag *flags; /* closed by a nameless one */
    int32_t least_operands, most_operands;
    int (*run)(Arguments *arguments);
} Command;

extern const Command serve_command, compile_command, parse_command, analyze_command, transform_command, compare_command,
    grade_command, export_command, request_command;

#define LIMIT_FLAGS                                                                                                    \
    {"max-memory", "MIB", "memory for one job (512; 0 for no limit)"},                                                 \
        {"max-seconds", "N", "time for one job (10; 0 for no limit)"}, {                                               \
        "max-steps", "MILLIONS", "work for one job (2000; 0 for no limit)"                                             \
    }

int command_help(const Command *command);
int command_run(Job *job, const Command *command, int count, char **words);

/* The value that was given last; NULL if none was. */
const char *argument_text(const Arguments *arguments, const char *name);

int32_t argument_number(const Arguments *arguments, const char *name, int32_t absent, int32_t least, int32_t most);
JobLimits argument_limits(const Arguments *arguments);

/* The whole file; `-` is standard input. */
Str argument_file(const Arguments *arguments, const char *path);

static inline void stream_put(FILE *stream, Str text) {
    if (text.size)
        fwrite(text.at, 1, text.size, stream);
}
