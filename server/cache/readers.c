/* The connections that requests read the file through. */
#include "cache/readers.h"

/* With a write-ahead log no writer blocks a reader. Where one does, building a table beats waiting for it. */
enum { BUSY_MILLISECONDS = 5 };

void readers_init(Readers *readers, Monitor *monitor) {
    *readers = (Readers){.monitor = monitor};
    for (Reader *reader = readers->all; reader < readers->all + READER_COUNT; reader++)
        pthread_mutex_init(&reader->lock, NULL);
}

int readers_open(Readers *readers, const char *name) {
    int result = SQLITE_OK;
    for (Reader *reader = readers->all; result == SQLITE_OK && reader < readers->all + READER_COUNT; reader++) {
        pthread_mutex_lock(&reader->lock);
        connection_close(&reader->connection);
        result = connection_open(&reader->connection, name, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI, BUSY_MILLISECONDS);
        if (result != SQLITE_OK)
            connection_close(&reader->connection);
        pthread_mutex_unlock(&reader->lock);
    }
    return result;
}

void readers_close(Readers *readers) {
    for (Reader *reader = readers->all; reader < readers->all + READER_COUNT; reader++) {
        pthread_mutex_lock(&reader->lock);
        connection_close(&reader->connection);
        pthread_mutex_unlock(&reader->lock);
    }
    readers->damaged = false;
}

static Reader *lock_one(Readers *readers) {
    for (Reader *reader = readers->all; reader < readers->all + READER_COUNT; reader++)
        if (pthread_mutex_trylock(&reader->lock) == 0)
            return reader;
    Reader *reader = &readers->all[readers->waits++ % READER_COUNT];
    pthread_mutex_lock(&reader->lock);
    return reader;
}

Str readers_get(Readers *readers, Arena *arena, const CacheKey *key) {
    Reader *reader = lock_one(readers);
    const Row row = reader->connection.db ? rows_get(&reader->connection, arena, key) : (Row){0};
    if (row.result == SQLITE_CORRUPT || row.result == SQLITE_NOTADB)
        readers->damaged = true;
    pthread_mutex_unlock(&reader->lock);
    if (row.status != JOB_OK)
        job_rethrow(arena_job(arena));
    if (row.result != SQLITE_OK)
        monitor_fault(readers->monitor, "cannot read the file: %s", sqlite3_errstr(row.result));
    if (!row.data.at || row_is_whole(arena_job(arena), key, &row))
        return row.data;
    monitor_fault(readers->monitor, "a row of %s is damaged, and is ignored", key->hash.hex);
    return (Str){0};
}
