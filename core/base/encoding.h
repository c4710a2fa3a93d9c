/* Files as people save them, turned into UTF-8. */
#pragma once

#include "base/text.h"

typedef struct {
    Str text;          /* well-formed UTF-8 with no byte-order mark; may borrow the given bytes */
    const char *guess; /* the legacy encoding that was assumed; NULL where the bytes left no doubt */
    bool damaged;      /* some bytes fit no encoding, and stand as U+FFFD */
} Decoded;

/* Reads UTF-8, UTF-16 and UTF-32 (by their mark; UTF-16 also by its zero bytes), GB18030 and Windows-1252. */
Decoded encoding_decode(Arena *arena, Str bytes);
