/* Builds the strings of every symbol and item bottom-up. A round finds just those that fit in a sentence of its
 * length, so the first string that is derived in two ways lies in a shortest ambiguous sentence. */
#include "analyze/language.h"

#include "base/heap.h"

static int32_t node_of(const Grammar *grammar, ItemId item) {
    return grammar->symbol_count + item;
}

static bool is_useful(const Grammar *grammar, int32_t node) {
    if (node >= grammar->symbol_count)
        return !grammar->rules[grammar->item_rules[node - grammar->symbol_count]].useless;
    return grammar->reachable[node] && grammar->productive[node];
}

/* From each node to those that it is made of; with `same_length`, only where all else can be empty. */
static Digraph parts(Arena *arena, const Shortest *shortest, bool same_length) {
    const Grammar *grammar = shortest->grammar;
    EdgeVec edges = {0};
    for (ItemId item = 0; item < grammar->item_count; item++) {
        const SymbolId symbol = grammar->items[item];
        const int32_t node = node_of(grammar, item);
        if (!is_useful(grammar, node))
            continue;
        if (grammar_dot(grammar, item) == 0)
            VEC_PUSH(arena, edges, (Edge){grammar_item_lhs(grammar, item), node});
        if (symbol >= 0 && (!same_length || !shortest->rest_length[item + 1]))
            VEC_PUSH(arena, edges, (Edge){node, symbol});
        if (symbol >= 0 && (!same_length || !shortest->length[symbol]))
            VEC_PUSH(arena, edges, (Edge){node, node + 1});
    }
    return digraph_new(arena, node_of(grammar, grammar->item_count), &edges);
}

/* From its parts' entries in `longest`. */
static int32_t longest_of(const Grammar *grammar, const Digraph *graph, const int32_t *longest, int32_t node) {
    int32_t length = node < grammar->end;
    DIGRAPH_EACH (part, *graph, node)
        length = node < grammar->symbol_count ? int_max(length, longest[*part]) : length_sum(length, longest[*part]);
    return length;
}

/* The nodes of a cycle share one bound, unless going round it adds to that. */
static int32_t find_longest(Arena *scratch, const Shortest *shortest) {
    const Grammar *grammar = shortest->grammar;
    const Digraph graph = parts(scratch, shortest, false);
    const Components components = digraph_components(scratch, &graph);
    const int32_t *nodes = components.nodes;
    int32_t *longest = ARENA_NEW(scratch, int32_t, graph.node_count);
    job_charge(arena_job(scratch), 4 * (int64_t)graph.node_count);
    for (int32_t first = 0, end = 0; first < graph.node_count; first = end) {
        int32_t bound = 0;
        for (; end < graph.node_count && components.of_node[nodes[end]] == components.of_node[nodes[first]]; end++)
            bound = int_max(bound, longest_of(grammar, &graph, longest, nodes[end]));
        for (int32_t i = first; i < end; i++)
            longest[nodes[i]] = bound;
        for (int32_t i = first; i < end; i++)
            if (longest_of(grammar, &graph, longest, nodes[i]) > bound)
                return LONGEST_LENGTH;
    }
    return longest[grammar->start];
}

/* A node with more around it is at a shorter length in any round, so it comes first. */
static void order_nodes(Language *language, Arena *scratch) {
    const Shortest *shortest = language->shortest;
    const Grammar *grammar = shortest->grammar;
    const Digraph graph = parts(scratch, shortest, true);
    const Components components = digraph_components(language->arena, &graph);
    Heap heap = {.arena = scratch};
    language->components = components.of_node;
    for (int32_t i = 0; i < graph.node_count; i++) {
        const int32_t node = components.nodes[i], item = node - grammar->symbol_count;
        Phrases *phrases = &language->phrases[node];
        if (!is_useful(grammar, node))
            continue;
        phrases->shortest = item < 0 ? shortest->length[node] : shortest->rest_length[item];
        phrases->around = item < 0 ? shortest->around[node]
                                   : length_sum(shortest->around[grammar_item_lhs(grammar, item)],
                                                shortest_prefix_length(shortest, item));
        heap_push(&heap, -phrases->around, i);
    }
    while (heap.entries.count)
        VEC_PUSH(language->arena, language->order, components.nodes[heap_pop(&heap).value]);
}

Language *language_new(Arena *arena, const Shortest *shortest, int32_t most) {
    const Grammar *grammar = shortest->grammar;
    Arena *scratch = arena_new(arena_job(arena));
    Language *language = ARENA_NEW(arena, Language, 1);
    *language = (Language){.job = arena_job(arena),
                           .arena = arena,
                           .shortest = shortest,
                           .most = most,
                           .phrases = ARENA_NEW(arena, Phrases, node_of(grammar, grammar->item_count)),
                           .strings = intern_new(arena),
                           .length = shortest->length[grammar->start] - 1,
                           .longest = find_longest(scratch, shortest),
                           .exhaustive = true};
    order_nodes(language, scratch);
    arena_release(scratch);
    return language;
}

static Range strings_of(const Language *language, int32_t node, int32_t length) {
    const Phrases *phrases = &language->phrases[node];
    const int32_t index = length - phrases->shortest;
    return index >= 0 && index < phrases->by_length.count ? phrases->by_length.at[index] : (Range){0};
}

/* Adds the string to the range that is being filled. False once that is full. */
static bool offer(Language *language, Range *range, int32_t string, ItemId item) {
    job_charge(language->job, 2);
    while (language->marks.count <= string)
        VEC_PUSH(language->arena, language->marks, 0);
    if (language->marks.at[string] == language->serial) {
        language->twice_item = language->found_twice ? language->twice_item : item;
        language->twice_string = language->found_twice ? language->twice_string : string;
        return language->found_twice = true;
    }
    if (range->count == language->most)
        return language->exhaustive = false;
    language->marks.at[string] = language->serial;
    VEC_PUSH(language->arena, language->members, string);
    range->count++;
    return true;
}

static int32_t join(Language *language, int32_t first, int32_t second) {
    int32_t first_count, second_count;
    const int32_t *head = intern_get_ints(&language->strings, first, &first_count);
    const int32_t *tail = intern_get_ints(&language->strings, second, &second_count);
    if (!first_count || !second_count)
        return first_count ? first : second;
    job_charge(language->job, 8);
    language->joined.count = 0;
    ints_append(language->arena, &language->joined, head, first_count);
    ints_append(language->arena, &language->joined, tail, second_count);
    return intern_add_ints(&language->strings, language->joined.at, language->joined.count);
}

static void fill_item(Language *language, Range *range, ItemId item, int32_t length) {
    const Grammar *grammar = language->shortest->grammar;
    const IntVec *lengths = &language->phrases[grammar->items[item]].filled;
    for (int32_t k = 0; k < lengths->count && lengths->at[k] <= length; k++) {
        const Range heads = strings_of(language, grammar->items[item], lengths->at[k]);
        const Range tails = strings_of(language, node_of(grammar, item + 1), length - lengths->at[k]);
        job_charge(language->job, 2);
        for (int32_t i = heads.first; i < heads.first + heads.count && tails.count; i++)
            for (int32_t j = tails.first; j < tails.first + tails.count; j++)
                if (!offer(language, range, join(language, language->members.at[i], language->members.at[j]), item))
                    return;
    }
}

static void fill_nonterminal(Language *language, Range *range, SymbolId nonterminal, int32_t length) {
    const Grammar *grammar = language->shortest->grammar;
    job_charge(language->job, 2 * (int64_t)digraph_degree(&grammar->useful_rules, nonterminal));
    DIGRAPH_EACH (rule, grammar->useful_rules, nonterminal) {
        const Range strings = strings_of(language, node_of(grammar, grammar->rules[*rule].first), length);
        for (int32_t i = strings.first; i < strings.first + strings.count; i++)
            if (!offer(language, range, language->members.at[i], grammar->rules[*rule].first))
                return;
    }
}

/* Works out the node's strings for this round afresh. True if there are more than before. */
static bool fill(Language *language, int32_t node) {
    const Grammar *grammar = language->shortest->grammar;
    Phrases *phrases = &language->phrases[node];
    const int32_t length = language->length - phrases->around, item = node - grammar->symbol_count;
    const bool leaf = item < 0 ? grammar_is_terminal(grammar, node) : grammar->items[item] < 0;
    job_charge(language->job, 4);
    if (length < phrases->shortest || (leaf && length > phrases->shortest))
        return false;
    Range range = {language->members.count, 0};
    language->serial++;
    if (leaf)
        offer(language, &range, intern_add_ints(&language->strings, &node, length), NONE);
    else if (item < 0)
        fill_nonterminal(language, &range, node, length);
    else
        fill_item(language, &range, item, length);
    while (phrases->by_length.count <= length - phrases->shortest)
        VEC_PUSH(language->arena, phrases->by_length, (Range){0});
    const int32_t before = VEC_LAST(phrases->by_length).count;
    if (range.count > before)
        VEC_LAST(phrases->by_length) = range;
    if (range.count && !before)
        VEC_PUSH(language->arena, phrases->filled, length);
    return range.count > before;
}

bool language_grow(Language *language) {
    if (language->length >= int_min(language->longest, LONGEST_LENGTH - 1))
        return false;
    language->length++;
    const IntVec *order = &language->order;
    for (int32_t first = 0, end; first < order->count; first = end) {
        for (end = first + 1;
             end < order->count && language->components[order->at[end]] == language->components[order->at[first]];)
            end++;
        for (bool grown = true; grown;) {
            grown = false;
            for (int32_t i = first; i < end; i++)
                grown |= fill(language, order->at[i]) && end > first + 1;
        }
    }
    return true;
}

const int32_t *language_sentences(const Language *language, int32_t *count) {
    const Range strings = strings_of(language, language->shortest->grammar->start, language->length);
    *count = strings.count;
    return strings.count ? language->members.at + strings.first : NULL;
}

IntVec language_witness(Arena *arena, const Language *language) {
    int32_t count;
    const SymbolId *middle = intern_get_ints(&language->strings, language->twice_string, &count);
    return shortest_around(arena, language->shortest, language->twice_item, middle, count);
}
