/* Sets of small integers as arrays of words. The caller knows each set's width. */
#pragma once

#include <string.h>

#include "base/vec.h"

typedef uint64_t Word;

enum { WORD_BITS = 64 };

static inline int32_t bitset_words(int32_t bits) {
    return bits / WORD_BITS + 1;
}

static inline void bitset_add(Word *set, int32_t bit) {
    set[(uint32_t)bit / WORD_BITS] |= (Word)1 << ((uint32_t)bit % WORD_BITS);
}

static inline void bitset_remove(Word *set, int32_t bit) {
    set[(uint32_t)bit / WORD_BITS] &= ~((Word)1 << ((uint32_t)bit % WORD_BITS));
}

static inline bool bitset_has(const Word *set, int32_t bit) {
    return set[(uint32_t)bit / WORD_BITS] >> ((uint32_t)bit % WORD_BITS) & 1;
}

static inline void bitset_clear(Word *set, int32_t words) {
    memset(set, 0, (size_t)words * sizeof *set);
}

static inline void bitset_copy(Word *into, const Word *from, int32_t words) {
    memcpy(into, from, (size_t)words * sizeof *into);
}

static inline void bitset_unite(Word *restrict into, const Word *restrict from, int32_t words) {
    /* In fours, which compilers turn into vector code even at -O2. */
    for (; words >= 4; words -= 4, into += 4, from += 4) {
        into[0] |= from[0];
        into[1] |= from[1];
        into[2] |= from[2];
        into[3] |= from[3];
    }
    for (int32_t i = 0; i < words; i++)
        into[i] |= from[i];
}

/* The least member that is at least `from`, or NONE. */
static inline int32_t bitset_next(const Word *set, int32_t words, int32_t from) {
    int32_t index = from / WORD_BITS;
    if (index >= words)
        return NONE;
    Word word = set[index] & ~(Word)0 << (from % WORD_BITS);
    while (!word) {
        if (++index == words)
            return NONE;
        word = set[index];
    }
    return index * WORD_BITS + __builtin_ctzll(word);
}

static inline int32_t bitset_count(const Word *set, int32_t words) {
    int32_t count = 0;
    for (int32_t i = 0; i < words; i++)
        count += set[i] ? __builtin_popcountll(set[i]) : 0;
    return count;
}

/* Writes the members in order, and returns their number. */
static inline int32_t bitset_list(const Word *set, int32_t words, int32_t *members) {
    int32_t count = 0;
    for (int32_t index = 0; index < words; index++)
        for (Word word = set[index]; word; word &= word - 1)
            members[count++] = index * WORD_BITS + __builtin_ctzll(word);
    return count;
}

#define BITSET_EACH(bit, set, words)                                                                                   \
    for (int32_t bit = bitset_next(set, words, 0); (bit) != NONE; (bit) = bitset_next(set, words, (bit) + 1))
