/* Where the dots of LR(0) items move to.
 *
 * A state's closure items depend only on the nonterminals that follow the dots of its kernel, and a large grammar has
 * ten states for each such set. So their moves are worked out once, as a fan that those states share. */
#pragma once

#include "lr/closure.h"

/* A sorted set of items that may become a state. For one item alone, the most common kind, it is that item. */
typedef int32_t KernelId;

typedef struct {
    SymbolId symbol;
    KernelId kernel;
} Move;

typedef struct {
    int32_t shifts, gotos; /* rows of moves */
    Range empty_rules;     /* in `empty_rules`: those that the closure completes */
    Range waiting;         /* in `waiting`: moves in the textbook's order, among them all whose kernel is no state */
} Fan;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Interner kernels; /* of two items or more; their ids start at the number of items */
    IntVec states;    /* by kernel: the state that the caller made of it, or 0 */
    Interner seeds;   /* by fan: its nonterminals, sorted */
    VEC(Fan) all;
    Interner rows; /* arrays of Move, sorted by symbol */
    IntVec empty_rules;
    VEC(Move) waiting;

    /* The result of fans_move_dots. */
    IntVec symbols;   /* that follow a dot, in the order in which they first do */
    IntVec completed; /* the rules whose dot is at the end */
    Range *buckets;   /* by symbol: its part of `moved` */
    ItemId *moved;

    Closure *closure;
    IntVec key;
    Move *row;         /* scratch, with room for every symbol */
    KernelId *targets; /* scratch, by symbol */
    Word *present;     /* scratch, an empty set of symbols */
} Fans;

Fans *fans_new(Arena *arena, const Grammar *grammar);

/* The fan of a state with this kernel. Good until the next call; it spoils the result of fans_move_dots. */
Fan *fans_find(Fans *fans, const ItemId *kernel, int32_t count);

/* Groups the items by the symbol after the dot. Each of those symbols must then be given to fans_take_kernel. */
void fans_move_dots(Fans *fans, const ItemId *items, int32_t count);

/* The kernel that the items move to over the symbol, together with the closure items of `fan`. */
KernelId fans_take_kernel(Fans *fans, SymbolId symbol, const Fan *fan);

/* Sorts `symbols`. */
void fans_sort_symbols(Fans *fans);

static inline const Move *fans_row(const Fans *fans, int32_t row, int32_t *count) {
    const Str bytes = intern_get(&fans->rows, row);
    *count = (int32_t)(bytes.size / sizeof(Move));
    return (const Move *)(const void *)bytes.at;
}

/* The result may point at `*kernel`. */
static inline const ItemId *fans_kernel_items(const Fans *fans, const KernelId *kernel, int32_t *count) {
    *count = 1;
    const int32_t id = *kernel - fans->grammar->item_count;
    return id < 0 ? kernel : intern_get_ints(&fans->kernels, id, count);
}
