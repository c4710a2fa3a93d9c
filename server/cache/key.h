/* What the cache files a grammar or a table under. */
#pragma once

#include "grammar/canonical.h"

/* All zero but for its fields, since keys are compared as bytes. Those bytes are part of a stored table's checksum. */
typedef struct {
    GrammarHash hash;
    char algorithm[11]; /* empty for the grammar itself */
    int32_t engine;
} CacheKey;

CacheKey key_of_grammar(const GrammarHash *hash);
CacheKey key_of_table(const GrammarHash *hash, Algorithm algorithm);

static inline bool key_is_grammar(const CacheKey *key) {
    return !key->algorithm[0];
}

static inline bool key_equal(const CacheKey *a, const CacheKey *b) {
    return memcmp(a, b, sizeof *a) == 0;
}
