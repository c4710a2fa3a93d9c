/* A table as one block of bytes, for the cache. */
#pragma once

#include "lr/table.h"

/* Raise it with any change to the layout of a table or to what is built: stored tables are keyed by it. */
enum { LR_ENGINE_VERSION = 1 };

/* The blob is these pieces, joined. They point into the table, which may be too large to copy twice. */
const Str *lr_blob_pieces(Arena *arena, const LrTable *table, int32_t *count);

/* The table points into `blob`, which must be aligned for any type. NULL if the blob is not shaped like a table of
 * this grammar on this kind of machine. Its content is trusted: the store must guard it with a checksum. */
LrTable *lr_blob_read(Arena *arena, const Grammar *grammar, Str blob);
