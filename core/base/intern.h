/* Gives equal byte strings one small number, counting from 0 in order of arrival: names, kernels, rows and sets.
 *
 * The strings lie end to end, so they stay aligned if all of them are arrays of one type. Adding one may move all. */
#pragma once

#include "base/text.h"

typedef struct {
    uint32_t hash;
    int32_t number; /* the id plus one; 0 in a free slot */
} InternSlot;

typedef struct {
    Arena *arena;
    VEC(char) bytes;
    IntVec starts; /* of each string in `bytes`, then the end of the last */
    InternSlot *slots;
    uint32_t slot_count; /* a power of two */
    int32_t count;
} Interner;

Interner intern_new(Arena *arena);

/* `data` must not lie in the interner itself. The string is new if the result equals the earlier `count`. */
int32_t intern_add(Interner *interner, const void *data, size_t size);

/* NONE if it was never added. */
int32_t intern_find(const Interner *interner, const void *data, size_t size);

static inline Str intern_get(const Interner *interner, int32_t id) {
    const int32_t *start = interner->starts.at + id;
    return (Str){interner->bytes.at + start[0], (size_t)(start[1] - start[0])};
}

static inline int32_t intern_add_ints(Interner *interner, const int32_t *values, int32_t count) {
    return intern_add(interner, values, (size_t)count * sizeof *values);
}

static inline const int32_t *intern_get_ints(const Interner *interner, int32_t id, int32_t *count) {
    const Str bytes = intern_get(interner, id);
    *count = (int32_t)(bytes.size / sizeof(int32_t));
    return (const int32_t *)(const void *)bytes.at;
}
