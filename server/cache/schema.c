/* Tells whose file a connection has open, and brings the cache's schema up to date. */
#include "cache/schema.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { APPLICATION_ID = 0x524D5354 /* "RMST" */ };

/* SQLite's file header. */
static const char magic[] = "SQLite format 3";
enum { HEADER_BYTES = 100, PAGE_COUNT_AT = 28, USER_VERSION_AT = 60, APPLICATION_ID_AT = 68 };

int sql_run(sqlite3 *db, const char *sql) {
    return sqlite3_exec(db, sql, NULL, NULL, NULL);
}

int sql_number(sqlite3 *db, const char *sql, sqlite3_int64 *number) {
    sqlite3_stmt *statement = NULL;
    const int prepared = sqlite3_prepare_v2(db, sql, -1, &statement, NULL);
    *number = prepared == SQLITE_OK && sqlite3_step(statement) == SQLITE_ROW ? sqlite3_column_int64(statement, 0) : 0;
    return prepared == SQLITE_OK ? sqlite3_finalize(statement) : prepared;
}

static int latest_version(void) {
    int latest = 0;
    while (schema_migrations[latest])
        latest++;
    return latest;
}

static FileKind kind_of(int64_t application, int64_t version, int64_t pages) {
    if (application == APPLICATION_ID)
        return version >= 0 && version <= latest_version() ? FILE_OURS : FILE_NEWER;
    return application || version || pages > 1 ? FILE_OF_OTHERS : FILE_BLANK;
}

static int64_t big_endian(const unsigned char *bytes) {
    return (int64_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

/* It reads through SQLite's descriptor, since closing one of our own would drop all of the process's locks. */
FileKind schema_sniff(sqlite3 *db) {
    unsigned char header[HEADER_BYTES];
    sqlite3_file *file = NULL;
    sqlite3_int64 size;
    if (sqlite3_file_control(db, "main", SQLITE_FCNTL_FILE_POINTER, &file) || !file->pMethods ||
        file->pMethods->xFileSize(file, &size))
        return FILE_UNREADABLE;
    /* SQLite reports a size of one byte as none. */
    const int result = file->pMethods->xRead(file, header, size ? sizeof header : 1, 0);
    if (result == SQLITE_IOERR_SHORT_READ)
        return size ? FILE_NO_DATABASE : FILE_EMPTY;
    if (result != SQLITE_OK)
        return FILE_UNREADABLE;
    if (!size || memcmp(header, magic, sizeof magic) != 0)
        return FILE_NO_DATABASE;
    return kind_of(big_endian(header + APPLICATION_ID_AT), big_endian(header + USER_VERSION_AT),
                   big_endian(header + PAGE_COUNT_AT));
}

static int migrate(sqlite3 *db, int version) {
    char stamp[96];
    snprintf(stamp, sizeof stamp, "PRAGMA application_id = %d; PRAGMA user_version = %d", APPLICATION_ID,
             latest_version());
    int result = SQLITE_OK;
    while (result == SQLITE_OK && schema_migrations[version])
        result = sql_run(db, schema_migrations[version++]);
    return result == SQLITE_OK ? sql_run(db, stamp) : result;
}

/* Each transaction looks again, since a newer daemon may have migrated a file that it shares with this one. */
int schema_begin(sqlite3 *db, FileKind *kind) {
    sqlite3_int64 application = 0, version = 0, pages = 0;
    int result = sql_run(db, "BEGIN IMMEDIATE");
    result = result ? result : sql_number(db, "PRAGMA application_id", &application);
    result = result ? result : sql_number(db, "PRAGMA user_version", &version);
    result = result || application ? result : sql_number(db, "PRAGMA page_count", &pages);
    *kind = result ? FILE_UNREADABLE : kind_of(application, version, pages);
    if (*kind == FILE_BLANK)
        *kind = FILE_OURS;
    return *kind == FILE_OURS && version < latest_version() ? migrate(db, (int)version) : result;
}

int schema_reset(sqlite3 *db) {
    sqlite3_db_config(db, SQLITE_DBCONFIG_RESET_DATABASE, 1, NULL);
    const int result = sql_run(db, "VACUUM");
    sqlite3_db_config(db, SQLITE_DBCONFIG_RESET_DATABASE, 0, NULL);
    return result;
}
