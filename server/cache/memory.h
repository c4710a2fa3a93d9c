/* The cache's first tier: entries in memory, shared between threads and used in place. */
#pragma once

#include <stdalign.h>

#include "cache/key.h"
#include "cache/monitor.h"

/* Its bytes never change, and it lives until its last holder drops it. */
typedef struct Entry {
    CacheKey key;
    size_t size;
    atomic_int holders;
    atomic_bool settled;         /* it counts against the cap, and may be evicted */
    _Atomic uint64_t turn;       /* the memory's, when it last became the newest */
    _Atomic uint64_t round;      /* the writer's, when that was last told of a use */
    struct Entry *chain;         /* in its bucket */
    struct Entry *older, *newer; /* among the settled */
    struct Entry *next_queued;   /* the writer's */
    alignas(max_align_t) char data[];
} Entry;

/* The pieces, joined; the caller holds it. NULL if the machine has no room. */
Entry *entry_new(const CacheKey *key, const Str *pieces, int32_t count);

/* Takes NULL. */
void entry_drop(Entry *entry);

static inline Str entry_data(const Entry *entry) {
    return (Str){entry->data, entry->size};
}

/* What it costs in memory. */
static inline size_t entry_bytes(const Entry *entry) {
    return sizeof *entry + entry->size;
}

typedef struct Memory Memory;

/* NULL if the machine has no room. */
Memory *memory_new(size_t most_bytes, Monitor *monitor);
void memory_free(Memory *memory);

/* Whether it would keep data of that size. */
bool memory_takes(const Memory *memory, size_t size);

/* NULL on a miss; otherwise the caller holds the entry. */
Entry *memory_find(Memory *memory, const CacheKey *key);

/* From here on the entry is found, in place of any other with its key, and it stays until it is settled. False if
 * that other is not settled yet. */
bool memory_add(Memory *memory, Entry *entry);

/* Makes an added entry the newest, and evicts the least recently used to pay for it; or lets it go, if too large. */
void memory_settle(Memory *memory, Entry *entry);
