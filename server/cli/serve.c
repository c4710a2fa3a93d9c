/* The `serve` command. */
#include <stdlib.h>
#include <unistd.h>

#include "cli/command.h"
#include "http/daemon.h"

enum { MOST_WORKERS = 1024, DEFAULT_BODY_BYTES = 16 << 20 };

/* A flag wins over its variable. */
static void read_environment(Arguments *arguments) {
    Arena *arena = arguments->job->arena;
    for (const Flag *flag = serve_command.flags; flag->name; flag++) {
        Buffer variable = buffer_new(arena);
        buffer_add_string(&variable, "RIGHTMOST_");
        for (const char *c = flag->name; *c; c++)
            buffer_add_byte(&variable, (char)(*c == '-' ? '_' : *c - 'a' + 'A'));
        const char *value = getenv(buffer_text(&variable).at);
        if (!value || !*value || argument_text(arguments, flag->name))
            continue;
        VEC_PUSH(arena, arguments->flags, (Option){str_from(flag->name), str_from(value)});
        VEC_PUSH(arena, arguments->variables, (Option){str_from(flag->name), buffer_text(&variable)});
    }
}

static int run(Arguments *arguments) {
    read_environment(arguments);
    const char *host = argument_text(arguments, "host"), *db = argument_text(arguments, "db");
    const int32_t cores = int_max(1, int_min((int32_t)sysconf(_SC_NPROCESSORS_ONLN), MOST_WORKERS));
    const DaemonOptions options = {
        .host = host ? host : "127.0.0.1",
        .db = db ? db : "rightmost.db",
        .port = argument_number(arguments, "port", 8080, 0, UINT16_MAX),
        .workers = argument_number(arguments, "workers", cores, 1, MOST_WORKERS),
        .most_body_bytes = (size_t)argument_number(arguments, "max-body", DEFAULT_BODY_BYTES, 1, 1 << 29),
        .limits = argument_limits(arguments),
    };
    return daemon_run(&options) ? EXIT_FINE : EXIT_ERROR;
}

const Command serve_command = {
    .name = "serve",
    .operands = "",
    .summary = "answer requests over HTTP",
    .flags = (const Flag[]){{"host", "ADDRESS", "where to listen (127.0.0.1)"},
                            {"port", "N", "the port (8080; 0 takes a free one)"},
                            {"db", "FILE", "the cache (rightmost.db)"},
                            {"workers", "N", "threads in each of the two lanes (one a core)"},
                            {"max-body", "BYTES", "the largest request (16777216)"},
                            LIMIT_FLAGS,
                            {0}},
    .run = run,
};
