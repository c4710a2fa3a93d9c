/* The HTTP daemon. */
#pragma once

#include "base/job.h"

typedef struct {
    const char *host, *db;
    int32_t port; /* 0 for any that is free */
    int32_t workers;
    size_t most_body_bytes;
    JobLimits limits;
} DaemonOptions;

/* Serves until SIGINT or SIGTERM. False, with the cause on standard error, if it cannot start. */
bool daemon_run(const DaemonOptions *options);
