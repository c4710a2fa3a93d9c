/* Keeps a core free of large jobs while small requests keep coming. A low priority is not enough: the scheduler still
 * lets a running thread finish its tick, which is ten times what a small request takes. */
#pragma once

#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
    atomic_int answered; /* small requests since the last review; any thread may add to it */
    double rate;         /* of those, a second */
    double reviewed;     /* on the clock of job_now */
    bool kept;
} Reserve;

/* To be called often, on a thread that may use all cores. True if large jobs must now move to `cores`. */
bool reserve_review(Reserve *reserve, double now, cpu_set_t *cores);
