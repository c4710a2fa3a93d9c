/* A priority queue. Equal costs come out in the order of their values. */
#pragma once

#include "base/vec.h"

typedef struct {
    int32_t cost, value;
} HeapEntry;

typedef struct {
    Arena *arena;
    VEC(HeapEntry) entries;
} Heap;

void heap_push(Heap *heap, int32_t cost, int32_t value);

/* The cheapest entry; there must be one. */
HeapEntry heap_pop(Heap *heap);
