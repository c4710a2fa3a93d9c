/* Opens the cache's SQLite file and brings its schema up to date. */
#pragma once

#include <sqlite3.h>

/* The files of sql/ in order, closed by NULL; the build embeds them. Their number is the schema's version. */
extern const char *const schema_migrations[];

/* NULL if the file cannot serve as this version's cache; the cause is logged, and the file is left as it was. */
sqlite3 *schema_open(const char *path);

/* Empties a cache that schema_open accepted, however damaged its pages are. */
void schema_reset(sqlite3 *db);
