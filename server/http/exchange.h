/* One HTTP request and its response: libmicrohttpd's callbacks. */
#pragma once

#include "http/pool.h"
#include "load/microhttpd.h"

/* What all exchanges share. */
typedef struct {
    Pool *pool;
    Cache *cache;
    Flights flights;
    size_t most_body_bytes;
    atomic_int unanswered; /* handed to the pool, and not yet sent */
} Service;

/* The context of both is the Service. */
enum MHD_Result exchange_handle(void *context, struct MHD_Connection *connection, const char *path, const char *method,
                                const char *version, const char *upload, size_t *upload_size, void **state);

void exchange_completed(void *context, struct MHD_Connection *connection, void **state,
                        enum MHD_RequestTerminationCode why);
