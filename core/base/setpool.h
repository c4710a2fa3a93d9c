/* Shared bitsets of one width. Most lookahead sets of a real grammar are equal, so each is stored once. */
#pragma once

#include "base/bitset.h"
#include "base/intern.h"

typedef int32_t SetId;

enum { EMPTY_SET = 0 };

typedef struct {
    Interner sets;
    int32_t words;
    Word *draft; /* for the caller to build a set in, between setpool_begin and setpool_end */
} SetPool;

SetPool *setpool_new(Arena *arena, int32_t bits);

/* Good until the next set is added. */
static inline const Word *setpool_get(const SetPool *pool, SetId set) {
    return (const Word *)(const void *)pool->sets.bytes.at + (size_t)set * (size_t)pool->words;
}

/* The draft, as a copy of `set`. */
Word *setpool_begin(SetPool *pool, SetId set);

/* Adds the members of `set` to the draft. */
void setpool_gather(SetPool *pool, SetId set);

SetId setpool_end(SetPool *pool);

/* These use the draft too. */
SetId setpool_with(SetPool *pool, SetId set, int32_t member);
SetId setpool_union(SetPool *pool, SetId a, SetId b);
SetId setpool_intersection(SetPool *pool, SetId a, SetId b);
