/* Moves dots, and remembers the moves of each closure. */
#include "lr/fans.h"

/* Each symbol gets room for all the items that have it after the dot. */
static Range *make_buckets(Arena *arena, const Grammar *grammar) {
    Range *buckets = ARENA_NEW(arena, Range, grammar->symbol_count + 1);
    for (ItemId item = 0; item < grammar->item_count; item++)
        if (grammar->items[item] >= 0)
            buckets[grammar->items[item] + 1].first++;
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        buckets[symbol + 1].first += buckets[symbol].first;
    return buckets;
}

Fans *fans_new(Arena *arena, const Grammar *grammar) {
    const int32_t symbols = grammar->symbol_count, items = grammar->item_count;
    Fans *fans = ARENA_NEW(arena, Fans, 1);
    *fans = (Fans){.arena = arena,
                   .grammar = grammar,
                   .kernels = intern_new(arena),
                   .states = {ARENA_NEW(arena, int32_t, items), items, items},
                   .seeds = intern_new(arena),
                   .rows = intern_new(arena),
                   .symbols = {ARENA_NEW(arena, SymbolId, symbols), 0, symbols},
                   .buckets = make_buckets(arena, grammar),
                   .moved = ARENA_NEW(arena, ItemId, items),
                   .closure = closure_new(arena, grammar),
                   .row = ARENA_NEW(arena, Move, symbols),
                   .targets = ARENA_NEW(arena, KernelId, symbols),
                   .present = ARENA_NEW(arena, Word, bitset_words(symbols))};
    return fans;
}

void fans_move_dots(Fans *fans, const ItemId *items, int32_t count) {
    const Grammar *grammar = fans->grammar;
    int32_t symbols = 0;
    job_charge(arena_job(fans->arena), 2 + 2 * (int64_t)count);
    fans->completed.count = 0;
    for (int32_t i = 0; i < count; i++) {
        const ItemId item = items[i];
        const SymbolId symbol = grammar->items[item];
        if (symbol < 0) {
            if (grammar->item_rules[item] != 0)
                VEC_PUSH(fans->arena, fans->completed, grammar->item_rules[item]);
            continue;
        }
        Range *bucket = &fans->buckets[symbol];
        if (bucket->count == 0)
            fans->symbols.at[symbols++] = symbol;
        fans->moved[bucket->first + bucket->count++] = item + 1;
    }
    fans->symbols.count = symbols;
}

/* Merges the items that the fan moves over the symbol into its bucket. */
static void add_closure_items(Fans *fans, SymbolId symbol, const Fan *fan) {
    int32_t width, low = 0, count;
    const Move *row = fans_row(fans, grammar_is_terminal(fans->grammar, symbol) ? fan->shifts : fan->gotos, &width);
    for (int32_t high = width; low < high;) {
        const int32_t middle = (low + high) / 2;
        if (row[middle].symbol < symbol)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == width || row[low].symbol != symbol)
        return;
    const ItemId *added = fans_kernel_items(fans, &row[low].kernel, &count);
    ItemId *items = fans->moved + fans->buckets[symbol].first;
    int32_t own = fans->buckets[symbol].count;
    fans->buckets[symbol].count += count;
    while (count) {
        ItemId *last = &items[own + count - 1];
        *last = own && items[own - 1] > added[count - 1] ? items[--own] : added[--count];
    }
}

static inline KernelId take_bucket(Fans *fans, SymbolId symbol) {
    const Range bucket = fans->buckets[symbol];
    fans->buckets[symbol].count = 0;
    if (bucket.count == 1)
        return fans->moved[bucket.first];
    const KernelId kernel =
        fans->grammar->item_count + intern_add_ints(&fans->kernels, fans->moved + bucket.first, bucket.count);
    if (kernel == fans->states.count)
        VEC_PUSH(fans->arena, fans->states, 0);
    return kernel;
}

KernelId fans_take_kernel(Fans *fans, SymbolId symbol, const Fan *fan) {
    add_closure_items(fans, symbol, fan);
    return take_bucket(fans, symbol);
}

void fans_sort_symbols(Fans *fans) {
    const int32_t words = bitset_words(fans->grammar->symbol_count), count = fans->symbols.count;
    SymbolId *symbols = fans->symbols.at;
    if (count * 4 < words) {
        ints_sort(arena_job(fans->arena), symbols, count);
        return;
    }
    for (int32_t i = 0; i < count; i++)
        bitset_add(fans->present, symbols[i]);
    bitset_list(fans->present, words, symbols);
    bitset_clear(fans->present, words);
}

static void add_fan(Fans *fans, const ItemId *kernel, int32_t count) {
    closure_compute(fans->closure, kernel, count);
    fans_move_dots(fans, fans->closure->items + count, fans->closure->count - count);
    Fan fan = {.empty_rules = {fans->empty_rules.count, fans->completed.count}, .waiting = {fans->waiting.count, 0}};
    ints_append(fans->arena, &fans->empty_rules, fans->completed.at, fans->completed.count);
    const int32_t width = fans->symbols.count;
    const SymbolId *symbols = fans->symbols.at;
    for (int32_t i = 0; i < width; i++) {
        const KernelId target = fans->targets[symbols[i]] = take_bucket(fans, symbols[i]);
        if (!fans->states.at[target])
            VEC_PUSH(fans->arena, fans->waiting, (Move){symbols[i], target});
    }
    fan.waiting.count = fans->waiting.count - fan.waiting.first;
    fans_sort_symbols(fans);
    int32_t shifts = 0;
    for (int32_t i = 0; i < width; i++) {
        fans->row[i] = (Move){symbols[i], fans->targets[symbols[i]]};
        shifts += grammar_is_terminal(fans->grammar, symbols[i]);
    }
    fan.shifts = intern_add(&fans->rows, fans->row, (size_t)shifts * sizeof(Move));
    fan.gotos = intern_add(&fans->rows, fans->row + shifts, (size_t)(width - shifts) * sizeof(Move));
    VEC_PUSH(fans->arena, fans->all, fan);
}

Fan *fans_find(Fans *fans, const ItemId *kernel, int32_t count) {
    IntVec *key = &fans->key;
    key->count = 0;
    for (int32_t i = 0; i < count; i++) {
        const SymbolId symbol = fans->grammar->items[kernel[i]];
        if (symbol >= fans->grammar->terminal_count && !bitset_has(fans->present, symbol)) {
            bitset_add(fans->present, symbol);
            VEC_PUSH(fans->arena, *key, symbol);
        }
    }
    for (int32_t i = 0; i < key->count; i++)
        bitset_remove(fans->present, key->at[i]);
    ints_sort(arena_job(fans->arena), key->at, key->count);
    const int32_t id = intern_add_ints(&fans->seeds, key->at, key->count);
    if (id == fans->all.count)
        add_fan(fans, kernel, count);
    return &fans->all.at[id];
}
