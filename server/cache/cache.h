/* The store of canonical grammars and compiled tables. It is only a cache: whatever goes wrong with it is logged, and
 * looks like a miss. All functions are safe on any thread, and take NULL for a cache that keeps nothing. */
#pragma once

#include "grammar/canonical.h"

typedef struct Cache Cache;

/* All zero but for its fields, since keys are compared as bytes. */
typedef struct {
    GrammarHash hash;
    char algorithm[11];
    int32_t engine;
} TableKey;

TableKey table_key(const GrammarHash *hash, Algorithm algorithm);

enum { DEFAULT_CACHE_MEBIBYTES = 1024, DEFAULT_CACHE_MEMORY_MEBIBYTES = 64 };

typedef struct {
    const char *path;                 /* `:memory:` for no file */
    size_t file_bytes, memory_bytes;  /* the caps; 0 for the default */
    void (*log)(const char *message); /* called on any thread; NULL for standard error */
} CacheOptions;

Cache *cache_start(CacheOptions options);
void cache_stop(Cache *cache);

typedef struct {
    uint64_t memory_hits, file_hits, misses;
    uint64_t writes, dropped_writes;
    uint64_t memory_evictions, file_evictions;
    uint64_t faults;
    uint64_t memory_bytes, file_bytes, queued_bytes;
    uint64_t most_memory_bytes, most_file_bytes;
    bool writable;
} CacheStats;

CacheStats cache_stats(Cache *cache);

/* What a call has borrowed. */
typedef struct Loan Loan;

void cache_return(Loan *loans);

/* Where the file cannot be used, the cache lives in memory. */
Cache *cache_open(const char *path);
void cache_close(Cache *cache);

/* The results are absent on a miss, and aligned for any type. */
Str cache_get_grammar(Cache *cache, Arena *arena, const GrammarHash *hash);
Str cache_get_table(Cache *cache, Arena *arena, const TableKey *key);

void cache_put_grammar(Cache *cache, const GrammarHash *hash, Str form);
void cache_put_table(Cache *cache, const TableKey *key, Str data);
