/* The cache's second tier: an SQLite file that stays under a cap, and that may fail in any way at any time. */
#pragma once

#include "cache/readers.h"

typedef struct Store Store;

/* NULL if the machine has no room. A file that cannot be used is logged, and gives a store that keeps nothing. */
Store *store_open(const char *path, size_t most_bytes, Monitor *monitor);
void store_close(Store *store);

/* These three are for any thread. */
Readers *store_readers(Store *store);
bool store_takes(const Store *store, size_t size);
void store_set_deadline(Store *store, double deadline); /* on the clock of job_now: writing is cut off then */

typedef enum {
    STORE_DONE,
    STORE_LATER,  /* the file is locked, or has just been mended: the same changes may succeed */
    STORE_FAILED, /* some of the changes, or all, were not made */
} StoreOutcome;

/* A round of changes, by one thread. After a failure, the rest of the round does nothing. A round without changes
 * still looks after the file. */
void store_begin(Store *store);
void store_put(Store *store, const CacheKey *key, Str data);
bool store_touch(Store *store, const CacheKey *key); /* false if it was seen that the file has no such row */
StoreOutcome store_end(Store *store);
