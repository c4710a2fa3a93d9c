/* What the parts of the cache tell the operator: counters, and a log that does not repeat itself. */
#pragma once

#include <pthread.h>

#include "base/job.h"

enum { MONITOR_LINES = 8, MONITOR_LINE_BYTES = 512 };

typedef struct {
    _Atomic uint64_t memory_hits, file_hits, misses, writes, dropped_writes, memory_evictions, file_evictions, faults;
    _Atomic uint64_t memory_bytes, file_bytes, queued_bytes;
    atomic_bool writable;

    void (*log)(const char *message); /* NULL for standard error */
    pthread_mutex_t lock;             /* over the lines that were logged last */
    struct {
        char text[MONITOR_LINE_BYTES];
        double time;
    } lines[MONITOR_LINES];
    size_t next_line;
} Monitor;

/* Logs a line, unless the same one was logged in the last few minutes. */
void monitor_note(Monitor *monitor, const char *format, ...) PRINTF_LIKE(2, 3);

/* The same, and counts a fault. */
void monitor_fault(Monitor *monitor, const char *format, ...) PRINTF_LIKE(2, 3);
