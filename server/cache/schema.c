/* Opens the cache's SQLite file and brings its schema up to date. */
#include "cache/schema.h"

#include <stdbool.h>
#include <stdio.h>
#include <sys/stat.h>

enum { APPLICATION_ID = 0x524D5354 /* "RMST" */, BUSY_MILLISECONDS = 2000 };

static bool run(sqlite3 *db, const char *sql) {
    return sqlite3_exec(db, sql, NULL, NULL, NULL) == SQLITE_OK;
}

static bool read_number(sqlite3 *db, const char *sql, int *number) {
    sqlite3_stmt *statement = NULL;
    const bool found =
        sqlite3_prepare_v2(db, sql, -1, &statement, NULL) == SQLITE_OK && sqlite3_step(statement) == SQLITE_ROW;
    *number = found ? sqlite3_column_int(statement, 0) : 0;
    sqlite3_finalize(statement);
    return found;
}

/* NULL if all went well, else the cause. Leaves a transaction open on failure. */
static const char *migrate(sqlite3 *db) {
    int application, version, objects, latest = 0;
    while (schema_migrations[latest])
        latest++;
    if (!run(db, "BEGIN IMMEDIATE") || !read_number(db, "PRAGMA application_id", &application) ||
        !read_number(db, "PRAGMA user_version", &version) ||
        !read_number(db, "SELECT count(*) FROM sqlite_master", &objects))
        return sqlite3_errmsg(db);
    if (application != APPLICATION_ID && (application || version || objects))
        return "it is another program's database";
    if (version < 0 || version > latest)
        return "a newer version of rightmost wrote it";
    char stamp[96];
    snprintf(stamp, sizeof stamp, "PRAGMA application_id = %d; PRAGMA user_version = %d", APPLICATION_ID, latest);
    for (int next = version; next < latest; next++)
        if (!run(db, schema_migrations[next]))
            return sqlite3_errmsg(db);
    return (version == latest || run(db, stamp)) && run(db, "COMMIT") ? NULL : sqlite3_errmsg(db);
}

void schema_reset(sqlite3 *db) {
    sqlite3_db_config(db, SQLITE_DBCONFIG_RESET_DATABASE, 1, NULL);
    const bool emptied = run(db, "VACUUM");
    sqlite3_db_config(db, SQLITE_DBCONFIG_RESET_DATABASE, 0, NULL);
    const char *fault = emptied ? migrate(db) : sqlite3_errmsg(db);
    fprintf(stderr, "cache: the file is damaged, and %s%s\n", fault ? "cannot be emptied: " : "starts again empty",
            fault ? fault : "");
    if (!sqlite3_get_autocommit(db))
        run(db, "ROLLBACK");
}

/* SQLite takes a file of one byte for an empty database. */
static bool holds_one_byte(sqlite3 *db) {
    struct stat file;
    return stat(sqlite3_db_filename(db, "main"), &file) == 0 && file.st_size == 1;
}

sqlite3 *schema_open(const char *path) {
    sqlite3 *db = NULL;
    const bool opened = sqlite3_open_v2(path, &db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX,
                                        NULL) == SQLITE_OK &&
                        sqlite3_busy_timeout(db, BUSY_MILLISECONDS) == SQLITE_OK;
    const char *fault = !opened ? sqlite3_errmsg(db) : holds_one_byte(db) ? "it is no database" : migrate(db);
    if (fault) {
        fprintf(stderr, "cache: cannot use %s: %s\n", path, fault);
        sqlite3_close(db);
        return NULL;
    }
    /* Another process may keep the journal's mode from changing; the cache works in either. */
    run(db, "PRAGMA journal_mode = WAL");
    run(db, "PRAGMA synchronous = NORMAL");
    return db;
}
