/* Shared bitsets of one width. */
#include "base/setpool.h"

SetPool *setpool_new(Arena *arena, int32_t bits) {
    SetPool *pool = ARENA_NEW(arena, SetPool, 1);
    pool->sets = intern_new(arena);
    pool->words = bitset_words(bits);
    pool->draft = ARENA_NEW(arena, Word, pool->words);
    setpool_end(pool);
    return pool;
}

Word *setpool_begin(SetPool *pool, SetId set) {
    bitset_copy(pool->draft, setpool_get(pool, set), pool->words);
    return pool->draft;
}

void setpool_gather(SetPool *pool, SetId set) {
    job_charge(arena_job(pool->sets.arena), 1 + pool->words / 4);
    bitset_unite(pool->draft, setpool_get(pool, set), pool->words);
}

SetId setpool_end(SetPool *pool) {
    return intern_add(&pool->sets, pool->draft, (size_t)pool->words * sizeof(Word));
}

SetId setpool_with(SetPool *pool, SetId set, int32_t member) {
    if (bitset_has(setpool_get(pool, set), member))
        return set;
    bitset_add(setpool_begin(pool, set), member);
    return setpool_end(pool);
}

SetId setpool_union(SetPool *pool, SetId a, SetId b) {
    if (a == b || b == EMPTY_SET)
        return a;
    if (a == EMPTY_SET)
        return b;
    setpool_begin(pool, a);
    setpool_gather(pool, b);
    return setpool_end(pool);
}

SetId setpool_intersection(SetPool *pool, SetId a, SetId b) {
    if (a == b || a == EMPTY_SET || b == EMPTY_SET)
        return int_min(a, b);
    Word *draft = setpool_begin(pool, a);
    for (int32_t i = 0; i < pool->words; i++)
        draft[i] &= setpool_get(pool, b)[i];
    return setpool_end(pool);
}
