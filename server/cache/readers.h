/* The connections that requests read the file through. There are several, so that a large row holds up no small one. */
#pragma once

#include "cache/monitor.h"
#include "cache/rows.h"

enum { READER_COUNT = 4 };

typedef struct {
    pthread_mutex_t lock;
    Connection connection;
} Reader;

typedef struct {
    Reader all[READER_COUNT];
    atomic_uint waits;   /* spreads those who find all of them busy */
    atomic_bool damaged; /* one of them met a broken page */
    Monitor *monitor;
} Readers;

/* They start closed, and every read then misses. */
void readers_init(Readers *readers, Monitor *monitor);

/* Gives SQLite's code. The name may be a URI. */
int readers_open(Readers *readers, const char *name);
void readers_close(Readers *readers);

/* The row's data in the arena, aligned for any type; absent if it is missing, damaged or cannot be read now. */
Str readers_get(Readers *readers, Arena *arena, const CacheKey *key);
