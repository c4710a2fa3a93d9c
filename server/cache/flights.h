/* The tables that are being built right now, so that equal requests build each only once. */
#pragma once

#include <pthread.h>

#include "cache/cache.h"

typedef struct Flight {
    CacheKey key;
    struct Flight *next;
} Flight;

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t landed;
    Flight *first;
} Flights;

#define FLIGHTS_INITIALIZER ((Flights){PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, NULL})

/* True if the caller now has the flight of that key, and must end it. Otherwise it waited a few milliseconds at most
 * for the one who has. */
bool flights_begin(Flights *flights, Flight *flight);
void flights_end(Flights *flights, Flight *flight);
