/* A list of the builds under way. It is never longer than there are workers. */
#include "cache/flights.h"

#include <time.h>

enum { WAIT_NANOSECONDS = 5000000, SECOND = 1000000000 };

bool flights_begin(Flights *flights, Flight *flight) {
    pthread_mutex_lock(&flights->lock);
    const Flight *other = flights->first;
    while (other && !key_equal(&other->key, &flight->key))
        other = other->next;
    if (other) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + WAIT_NANOSECONDS) / SECOND;
        until.tv_nsec = (until.tv_nsec + WAIT_NANOSECONDS) % SECOND;
        pthread_cond_timedwait(&flights->landed, &flights->lock, &until);
    } else {
        flight->next = flights->first;
        flights->first = flight;
    }
    pthread_mutex_unlock(&flights->lock);
    return !other;
}

void flights_end(Flights *flights, Flight *flight) {
    pthread_mutex_lock(&flights->lock);
    Flight **link = &flights->first;
    while (*link != flight)
        link = &(*link)->next;
    *link = flight->next;
    pthread_cond_broadcast(&flights->landed);
    pthread_mutex_unlock(&flights->lock);
}
