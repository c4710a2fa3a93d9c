/* A binary heap. */
#include "base/heap.h"

static bool before(HeapEntry a, HeapEntry b) {
    return a.cost != b.cost ? a.cost < b.cost : a.value < b.value;
}

void heap_push(Heap *heap, int32_t cost, int32_t value) {
    const HeapEntry entry = {cost, value};
    job_charge(arena_job(heap->arena), 4);
    VEC_PUSH(heap->arena, heap->entries, entry);
    HeapEntry *at = heap->entries.at;
    int32_t place = heap->entries.count - 1;
    for (; place > 0 && before(entry, at[(place - 1) / 2]); place = (place - 1) / 2)
        at[place] = at[(place - 1) / 2];
    at[place] = entry;
}

HeapEntry heap_pop(Heap *heap) {
    HeapEntry *at = heap->entries.at;
    const HeapEntry cheapest = at[0], last = VEC_POP(heap->entries);
    int32_t place = 0;
    job_charge(arena_job(heap->arena), 16);
    for (int32_t child = 1; child < heap->entries.count; place = child, child = 2 * child + 1) {
        child += child + 1 < heap->entries.count && before(at[child + 1], at[child]);
        if (!before(at[child], last))
            break;
        at[place] = at[child];
    }
    at[place] = last;
    return cheapest;
}
