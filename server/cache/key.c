/* What the cache files a grammar or a table under. */
#include "cache/key.h"

#include "lr/blob.h"

_Static_assert(sizeof(CacheKey) == 80, "a key has no padding, and files hold checksums of it");

CacheKey key_of_grammar(const GrammarHash *hash) {
    return (CacheKey){.hash = *hash};
}

CacheKey key_of_table(const GrammarHash *hash, Algorithm algorithm) {
    CacheKey key = {.hash = *hash, .engine = LR_ENGINE_VERSION};
    strncpy(key.algorithm, algorithm_name(algorithm), sizeof key.algorithm - 1);
    return key;
}
