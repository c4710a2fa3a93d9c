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
#define sqlite3_blob_bytes FROM_SQLITE(sqlite3_blob_bytes)
#define sqlite3_blob_close FROM_SQLITE(sqlite3_blob_close)
#define sqlite3_blob_open FROM_SQLITE(sqlite3_blob_open)
#define sqlite3_blob_read FROM_SQLITE(sqlite3_blob_read)
#define sqlite3_busy_timeout FROM_SQLITE(sqlite3_busy_timeout)
#define sqlite3_changes FROM_SQLITE(sqlite3_changes)
#define sqlite3_close FROM_SQLITE(sqlite3_close)
#define sqlite3_column_blob FROM_SQLITE(sqlite3_column_blob)
#define sqlite3_column_bytes FROM_SQLITE(sqlite3_column_bytes)
#define sqlite3_column_int64 FROM_SQLITE(sqlite3_column_int64)
#define sqlite3_db_config FROM_SQLITE(sqlite3_db_config)
#define sqlite3_db_filename FROM_SQLITE(sqlite3_db_filename)
#define sqlite3_db_readonly FROM_SQLITE(sqlite3_db_readonly)
#define sqlite3_errcode FROM_SQLITE(sqlite3_errcode)
#define sqlite3_errmsg FROM_SQLITE(sqlite3_errmsg)
#define sqlite3_errstr FROM_SQLITE(sqlite3_errstr)
#define sqlite3_exec FROM_SQLITE(sqlite3_exec)
#define sqlite3_file_control FROM_SQLITE(sqlite3_file_control)
#define sqlite3_filename_wal FROM_SQLITE(sqlite3_filename_wal)
#define sqlite3_finalize FROM_SQLITE(sqlite3_finalize)
#define sqlite3_free FROM_SQLITE(sqlite3_free)
#define sqlite3_get_autocommit FROM_SQLITE(sqlite3_get_autocommit)
#define sqlite3_open_v2 FROM_SQLITE(sqlite3_open_v2)
#define sqlite3_prepare_v2 FROM_SQLITE(sqlite3_prepare_v2)
#define sqlite3_progress_handler FROM_SQLITE(sqlite3_progress_handler)
#define sqlite3_reset FROM_SQLITE(sqlite3_reset)
#define sqlite3_snprintf FROM_SQLITE(sqlite3_snprintf)
#define sqlite3_step FROM_SQLITE(sqlite3_step)
#define sqlite3_str_appendall FROM_SQLITE(sqlite3_str_appendall)
#define sqlite3_str_appendf FROM_SQLITE(sqlite3_str_appendf)
#define sqlite3_str_finish FROM_SQLITE(sqlite3_str_finish)
#define sqlite3_str_new FROM_SQLITE(sqlite3_str_new)
#define sqlite3_system_errno FROM_SQLITE(sqlite3_system_errno)
#define sqlite3_wal_checkpoint_v2 FROM_SQLITE(sqlite3_wal_checkpoint_v2)
