/* The workers, in two lanes. A request first runs on a small budget, and starts again in the slow lane if it outgrows
 * that, so that small requests never queue behind large ones. */
#pragma once

#include "api/call.h"

typedef struct Pool Pool;

typedef struct Task {
    Request request;
    Reply reply;
    void (*done)(struct Task *task); /* called on a worker, once `reply` is there */
    struct Task *next;
} Task;

/* With so many workers in each lane. NULL if they cannot be started. */
Pool *pool_start(int32_t workers, JobLimits limits);

/* The task is always done in the end; once the pool is stopping, at once and with `busy`. */
void pool_submit(Pool *pool, Task *task);

/* Gives the tasks that it has a few seconds, cancels the rest, and waits for the workers. */
void pool_stop(Pool *pool);

void pool_free(Pool *pool);
