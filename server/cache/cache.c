/* The cache's rows. One connection reads and one writes, so that a long write holds up no hit. */
#include "cache/cache.h"

#include <pthread.h>
#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>

#include "cache/schema.h"
#include "lr/blob.h"

typedef enum { GET_GRAMMAR, GET_TABLE, PUT_GRAMMAR, PUT_TABLE, QUERY_COUNT } Query;

static const char *const queries[QUERY_COUNT] = {
    "SELECT form FROM grammars WHERE hash = ?1",
    "SELECT data, checksum FROM tables WHERE hash = ?1 AND algorithm = ?2 AND engine = ?3",
    "INSERT OR REPLACE INTO grammars (hash, form) VALUES (?1, ?2)",
    "INSERT OR REPLACE INTO tables (hash, algorithm, engine, checksum, data) VALUES (?1, ?2, ?3, ?4, ?5)",
};

typedef struct {
    sqlite3 *db;
    pthread_mutex_t lock;
    sqlite3_stmt *statements[QUERY_COUNT]; /* prepared on first use */
} Connection;

struct Cache {
    Connection writer, own_reader;
    Connection *reader;  /* the writer, if the cache lives in memory */
    atomic_bool damaged; /* SQLite found a broken page; the next write empties the file */
};

typedef struct {
    unsigned char bytes[crypto_generichash_BYTES_MIN];
} Checksum;

TableKey table_key(const GrammarHash *hash, Algorithm algorithm) {
    TableKey key = {.hash = *hash, .engine = LR_ENGINE_VERSION};
    snprintf(key.algorithm, sizeof key.algorithm, "%s", algorithm_name(algorithm));
    return key;
}

static Checksum checksum_of(const TableKey *key, Str data) {
    Checksum checksum;
    crypto_generichash_state state;
    crypto_generichash_init(&state, NULL, 0, sizeof checksum.bytes);
    crypto_generichash_update(&state, (const unsigned char *)key, sizeof *key);
    crypto_generichash_update(&state, (const unsigned char *)data.at, data.size);
    crypto_generichash_final(&state, checksum.bytes, sizeof checksum.bytes);
    return checksum;
}

Cache *cache_open(const char *path) {
    Cache *cache = calloc(1, sizeof *cache);
    if (!cache)
        return NULL;
    pthread_mutex_init(&cache->writer.lock, NULL);
    pthread_mutex_init(&cache->own_reader.lock, NULL);
    cache->writer.db = schema_open(path);
    if (!cache->writer.db) {
        fputs("cache: tables are kept in memory, until the daemon stops\n", stderr);
        cache->writer.db = schema_open(":memory:");
    }
    const char *file = cache->writer.db ? sqlite3_db_filename(cache->writer.db, "main") : NULL;
    cache->own_reader.db = file && *file ? schema_open(path) : NULL;
    cache->reader = cache->own_reader.db ? &cache->own_reader : &cache->writer;
    return cache;
}

static void disconnect(Connection *connection) {
    for (Query query = 0; query < QUERY_COUNT; query++)
        sqlite3_finalize(connection->statements[query]);
    sqlite3_close(connection->db);
    pthread_mutex_destroy(&connection->lock);
}

void cache_close(Cache *cache) {
    if (!cache)
        return;
    disconnect(&cache->own_reader);
    disconnect(&cache->writer);
    free(cache);
}

/* Locks the connection and binds the key. SQLite's functions take the NULL of a failure in their stride. */
static sqlite3_stmt *begin(Connection *connection, Query query, const GrammarHash *hash, const TableKey *key) {
    pthread_mutex_lock(&connection->lock);
    sqlite3_stmt **statement = &connection->statements[query];
    if (!*statement)
        sqlite3_prepare_v2(connection->db, queries[query], -1, statement, NULL);
    sqlite3_bind_text(*statement, 1, hash->hex, HASH_DIGITS, SQLITE_STATIC);
    if (key) {
        sqlite3_bind_text(*statement, 2, key->algorithm, -1, SQLITE_STATIC);
        sqlite3_bind_int(*statement, 3, key->engine);
    }
    return *statement;
}

static bool step(Cache *cache, const Connection *connection, sqlite3_stmt *statement) {
    const int result = sqlite3_step(statement);
    if (result != SQLITE_ROW && result != SQLITE_DONE)
        fprintf(stderr, "cache: %s\n", sqlite3_errmsg(connection->db));
    if (result == SQLITE_CORRUPT)
        atomic_store(&cache->damaged, true);
    return result == SQLITE_ROW;
}

static void end(Connection *connection, sqlite3_stmt *statement) {
    sqlite3_reset(statement);
    pthread_mutex_unlock(&connection->lock);
}

typedef struct {
    Arena *arena;
    sqlite3_stmt *statement;
    Str data;
    Checksum checksum;
} Row;

static void copy_row(Job *job, void *context) {
    Row *row = context;
    const void *data = sqlite3_column_blob(row->statement, 0), *checksum = sqlite3_column_blob(row->statement, 1);
    const size_t size = data ? (size_t)sqlite3_column_bytes(row->statement, 0) : 0;
    job_charge(job, (int64_t)size / 4);
    row->data = (Str){arena_copy(row->arena, data, size), size};
    if (checksum && sqlite3_column_bytes(row->statement, 1) == (int)sizeof row->checksum)
        memcpy(&row->checksum, checksum, sizeof row->checksum);
}

/* Copying may break the job's limits, and the lock must not be held while it unwinds. */
static Row get(Cache *cache, Arena *arena, Query query, const GrammarHash *hash, const TableKey *key) {
    if (!cache)
        return (Row){0};
    Row row = {.arena = arena, .statement = begin(cache->reader, query, hash, key)};
    const JobStatus status =
        step(cache, cache->reader, row.statement) ? job_try(arena_job(arena), copy_row, &row) : JOB_OK;
    end(cache->reader, row.statement);
    if (status != JOB_OK)
        job_rethrow(arena_job(arena));
    return row;
}

static Str reject_damaged(const GrammarHash *hash) {
    fprintf(stderr, "cache: a row of %s is damaged, and is ignored\n", hash->hex);
    return (Str){0};
}

Str cache_get_grammar(Cache *cache, Arena *arena, const GrammarHash *hash) {
    const Str form = get(cache, arena, GET_GRAMMAR, hash, NULL).data;
    return !form.at || strcmp(canonical_hash(arena_job(arena), form).hex, hash->hex) == 0 ? form : reject_damaged(hash);
}

Str cache_get_table(Cache *cache, Arena *arena, const TableKey *key) {
    const Row row = get(cache, arena, GET_TABLE, &key->hash, key);
    if (!row.data.at)
        return row.data;
    const Checksum checksum = checksum_of(key, row.data);
    return memcmp(&checksum, &row.checksum, sizeof checksum) == 0 ? row.data : reject_damaged(&key->hash);
}

static bool holds_grammar(Cache *cache, const GrammarHash *hash, Str form) {
    sqlite3_stmt *statement = begin(cache->reader, GET_GRAMMAR, hash, NULL);
    const void *stored = step(cache, cache->reader, statement) ? sqlite3_column_blob(statement, 0) : NULL;
    const bool same = stored && str_equal(form, (Str){stored, (size_t)sqlite3_column_bytes(statement, 0)});
    end(cache->reader, statement);
    return same;
}

static void mend(Cache *cache) {
    if (!atomic_load(&cache->damaged))
        return;
    pthread_mutex_lock(&cache->writer.lock);
    if (atomic_load(&cache->damaged))
        schema_reset(cache->writer.db);
    atomic_store(&cache->damaged, false);
    pthread_mutex_unlock(&cache->writer.lock);
}

void cache_put_grammar(Cache *cache, const GrammarHash *hash, Str form) {
    if (!cache || holds_grammar(cache, hash, form))
        return;
    mend(cache);
    sqlite3_stmt *statement = begin(&cache->writer, PUT_GRAMMAR, hash, NULL);
    if (sqlite3_bind_blob64(statement, 2, form.at, form.size, SQLITE_STATIC) == SQLITE_OK)
        step(cache, &cache->writer, statement);
    end(&cache->writer, statement);
}

void cache_put_table(Cache *cache, const TableKey *key, Str data) {
    if (!cache)
        return;
    const Checksum checksum = checksum_of(key, data);
    mend(cache);
    sqlite3_stmt *statement = begin(&cache->writer, PUT_TABLE, &key->hash, key);
    sqlite3_bind_blob(statement, 4, &checksum, sizeof checksum, SQLITE_STATIC);
    if (sqlite3_bind_blob64(statement, 5, data.at, data.size, SQLITE_STATIC) == SQLITE_OK)
        step(cache, &cache->writer, statement);
    end(&cache->writer, statement);
}

Cache *cache_start(CacheOptions options) {
    return cache_open(options.path);
}

void cache_stop(Cache *cache) {
    cache_close(cache);
}

CacheStats cache_stats(Cache *cache) {
    (void)cache;
    return (CacheStats){0};
}

void cache_return(Loan *loans) {
    (void)loans;
}
