/* Interning, the heap, sorting and shared sets, each against a plain array. */
#include "base/heap.h"
#include "base/setpool.h"
#include "unit/unit.h"

static int32_t draw(uint64_t *seed, int32_t bound) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (int32_t)((*seed >> 33) % (uint64_t)bound);
}

JOB_TEST(equal_strings_get_one_number_in_order_of_arrival) {
    enum { KINDS = 3000 };
    Interner interner = intern_new(job->arena);
    int32_t *numbers = ints_filled(job->arena, KINDS, NONE), count = 0;
    uint64_t seed = 1;
    for (int32_t i = 0; i < 2 * KINDS; i++) {
        const int32_t kind = draw(&seed, KINDS);
        const Str text = str_format(job->arena, "%*d", kind % 23, kind);
        ck_assert_int_eq(intern_find(&interner, text.at, text.size), numbers[kind]);
        numbers[kind] = numbers[kind] == NONE ? count++ : numbers[kind];
        ck_assert_int_eq(intern_add(&interner, text.at, text.size), numbers[kind]);
        ck_assert(str_equal(intern_get(&interner, numbers[kind]), text));
    }
}

JOB_TEST(runs_of_nul_differ_by_their_size) {
    static const char zeros[20];
    Interner interner = intern_new(job->arena);
    for (int32_t i = 0; i < 2 * COUNT_OF(zeros); i++)
        ck_assert_int_eq(intern_add(&interner, zeros, (size_t)(i % COUNT_OF(zeros))), i % COUNT_OF(zeros));
}

JOB_TEST(a_heap_gives_the_cheapest_and_of_equals_the_least_value) {
    enum { SIDE = 6 };
    Heap heap = {.arena = job->arena};
    int32_t counts[SIDE * SIDE] = {0};
    uint64_t seed = 2;
    for (int32_t i = 0; i < 3000; i++) {
        int32_t key = draw(&seed, SIDE * SIDE);
        if (!heap.entries.count || draw(&seed, 3000) > i) {
            heap_push(&heap, key / SIDE - 2, key % SIDE);
            counts[key]++;
            continue;
        }
        for (key = 0; key < SIDE * SIDE - 1 && !counts[key];)
            key++;
        counts[key]--;
        const HeapEntry entry = heap_pop(&heap);
        ck_assert_int_eq((entry.cost + 2) * SIDE + entry.value, key);
    }
}

JOB_TEST(short_and_long_arrays_sort_whatever_their_values) {
    static const int32_t kinds[] = {INT32_MIN, -1, 0, 1, INT32_MAX};
    uint64_t seed = 3;
    for (int32_t size = 0; size < 60; size++) {
        int32_t *values = ARENA_NEW(job->arena, int32_t, size), counts[COUNT_OF(kinds)] = {0};
        for (int32_t i = 0; i < size; i++) {
            const int32_t kind = draw(&seed, COUNT_OF(kinds));
            values[i] = kinds[kind];
            counts[kind]++;
        }
        ints_sort(job, values, size);
        for (int32_t kind = 0; kind < COUNT_OF(kinds); kind++)
            while (counts[kind]--)
                ck_assert_int_eq(*values++, kinds[kind]);
    }
}

JOB_TEST(shared_sets_unite_and_intersect_as_masks_do) {
    static const int32_t members[] = {0, 63, 64, 127, 128};
    enum { MASKS = 1 << COUNT_OF(members) };
    SetPool *pool = setpool_new(job->arena, 129);
    SetId sets[MASKS] = {EMPTY_SET};
    for (int32_t mask = 1; mask < MASKS; mask++)
        sets[mask] = setpool_with(pool, sets[mask & (mask - 1)], members[__builtin_ctz((unsigned)mask)]);
    for (int32_t a = 0; a < MASKS; a++) {
        for (int32_t b = 0; b < MASKS; b++) {
            ck_assert_int_eq(setpool_union(pool, sets[a], sets[b]), sets[a | b]);
            ck_assert_int_eq(setpool_intersection(pool, sets[a], sets[b]), sets[a & b]);
        }
    }
    ck_assert_int_eq(pool->sets.count, MASKS);
    const int32_t *member = members;
    BITSET_EACH (bit, setpool_get(pool, sets[MASKS - 1]), pool->words)
        ck_assert_int_eq(bit, *member++);
    ck_assert_ptr_eq(member, members + COUNT_OF(members));
}

JOB_TEST(an_arena_gives_zeroed_aligned_room_and_takes_all_back) {
    const size_t before = job->bytes;
    Arena *arena = arena_new(job);
    for (size_t size = 0; size < 100000; size = size * 2 + 1) {
        unsigned char *room = arena_alloc(arena, size, 1);
        ck_assert_uint_eq((uintptr_t)room % _Alignof(max_align_t), 0);
        ck_assert(size == 0 || (room[0] == 0 && memcmp(room, room + 1, size - 1) == 0));
        memset(room, 0xFF, size);
        room = arena_grow(arena, room, size, 3 * size + 1);
        ck_assert(size == 0 || (room[0] == 0xFF && memcmp(room, room + 1, size - 1) == 0));
    }
    arena_release(arena);
    ck_assert_uint_eq(job->bytes, before);
}
