/* SQLite, loaded at its first call. A function that is not listed here works too, but makes every command load the
 * library. */
#pragma once

#include <sqlite3.h>

#include "load/library.h"

#define FROM_SQLITE(name) LIBRARY_FUNCTION("libsqlite3.so.0", name)

#define sqlite3_bind_blob FROM_SQLITE(sqlite3_bind_blob)
#define sqlite3_bind_blob64 FROM_SQLITE(sqlite3_bind_blob64)
#define sqlite3_bind_int FROM_SQLITE(sqlite3_bind_int)
#define sqlite3_bind_text FROM_SQLITE(sqlite3_bind_text)
#define sqlite3_busy_timeout FROM_SQLITE(sqlite3_busy_timeout)
#define sqlite3_close FROM_SQLITE(sqlite3_close)
#define sqlite3_column_blob FROM_SQLITE(sqlite3_column_blob)
#define sqlite3_column_bytes FROM_SQLITE(sqlite3_column_bytes)
#define sqlite3_column_int FROM_SQLITE(sqlite3_column_int)
#define sqlite3_db_config FROM_SQLITE(sqlite3_db_config)
#define sqlite3_db_filename FROM_SQLITE(sqlite3_db_filename)
#define sqlite3_errmsg FROM_SQLITE(sqlite3_errmsg)
#define sqlite3_exec FROM_SQLITE(sqlite3_exec)
#define sqlite3_finalize FROM_SQLITE(sqlite3_finalize)
#define sqlite3_get_autocommit FROM_SQLITE(sqlite3_get_autocommit)
#define sqlite3_open_v2 FROM_SQLITE(sqlite3_open_v2)
#define sqlite3_prepare_v2 FROM_SQLITE(sqlite3_prepare_v2)
#define sqlite3_reset FROM_SQLITE(sqlite3_reset)
#define sqlite3_step FROM_SQLITE(sqlite3_step)
