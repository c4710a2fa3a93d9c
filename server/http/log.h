/* The log of requests. A thread of its own writes it, so that a slow reader of standard error holds up no answer. */
#pragma once

#include "base/text.h"

typedef struct Log Log;

/* Nothing in it is text that a client wrote. */
typedef struct {
    const char *method, *path, *client;
    const char *lane, *code; /* may be NULL */
    int status;
    bool sent;
    size_t in, out;
    double seconds;
} Record;

/* NULL if there is no memory or thread for it. */
Log *log_start(void);

/* For one thread. A line for which there is no room is dropped, and counted. */
void log_request(Log *log, const Record *record);
uint64_t log_dropped(const Log *log);

/* Writes what is left, unless that takes too long. */
void log_stop(Log *log);
