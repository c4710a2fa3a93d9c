/* Turns precedence declarations into layers of rules.
 *
 * An operand stands in a context: the rule that waits at its left, and the token that comes at its right. The parser
 * builds an operand only if the operators down its left edge are shifted against that rule, and the rules down its
 * right edge are reduced before that token. Each context becomes a nonterminal with just those rules; equal ones are
 * merged; and one that includes another refers to it. The usual ladder comes out, and so do the irregular cases, such
 * as a weak prefix operator or the dangling else. */
#include "lr/itemset.h"
#include "lr/precedence.h"
#include "transform/bench.h"

typedef struct {
    SymbolId symbol;
    RuleId left;    /* or NONE */
    SymbolId right; /* or NONE */
} Context;

typedef struct {
    Bench *bench;
    const Grammar *grammar;
    Interner rulings; /* the pairs of a rule and a token that precedence decides */
    bool *layered;    /* by symbol */
    Interner contexts;
    VEC(Sides) sides; /* by context; in them, a context c stands as ~c. `precedence` holds the rule */
    int32_t *classes; /* by context: the first that is equal to it */
} Layerer;

static bool is_left_open(const Grammar *grammar, RuleId rule) {
    const SymbolId *rhs = grammar_rhs(grammar, rule);
    return grammar->rules[rule].length > 1 && rhs[0] == grammar->rules[rule].lhs &&
           grammar_is_terminal(grammar, rhs[1]);
}

static bool is_right_open(const Grammar *grammar, RuleId rule) {
    const Rule *data = &grammar->rules[rule];
    return data->length > 1 && grammar_rhs(grammar, rule)[data->length - 1] == data->lhs;
}

/* Whether precedence takes that action away from the rule's completed item on the token. */
static bool forbids(const Layerer *layerer, RuleId rule, SymbolId token, bool shift) {
    const int32_t key[] = {rule, token};
    if (rule == NONE || token == NONE || intern_find(&layerer->rulings, key, sizeof key) == NONE)
        return false;
    Claim claims[] = {{.action = ACTION_ACCEPT}, {.action = action_reduce(rule)}};
    precedence_settle(layerer->grammar, PRECEDENCE_APPLIED, token, claims, COUNT_OF(claims));
    return !claims[shift ? 0 : 1].standing;
}

/* The shift must be an operator of the rule's own nonterminal, or win and go on with the same rule, as `else` does. */
static bool is_expressible(ItemSet *set, const Contest *contest, const Claim *claim) {
    const Grammar *grammar = set->table->grammar;
    const RuleId rule = action_rule(claim->action);
    itemset_load(set, contest->state);
    job_charge(arena_job(set->arena), set->closure->count);
    for (int32_t i = 0; i < set->closure->count; i++) {
        const ItemId item = set->closure->items[i];
        const int32_t dot = grammar_dot(grammar, item);
        if (grammar->items[item] != contest->token)
            continue;
        const bool infix = dot == 1 && is_left_open(grammar, grammar->item_rules[item]);
        const bool longer = dot == grammar->rules[rule].length &&
                            (claim->ruling == RULING_TOKEN_HIGHER || claim->ruling == RULING_RIGHT);
        if (grammar_item_lhs(grammar, item) != grammar->rules[rule].lhs || !(infix || longer))
            return false;
    }
    return is_right_open(grammar, rule);
}

/* False, with a note, if precedence decides something that layers cannot. */
static bool collect_rulings(Layerer *layerer, const LrTable *table) {
    Transformer *transformer = layerer->bench->transformer;
    const Grammar *grammar = layerer->grammar;
    ItemSet *set = itemset_new(layerer->bench->arena, table);
    bool chains_lost = false;
    for (int32_t i = 0; i < table->contests.count; i++) {
        const Contest *contest = &table->contests.at[i];
        for (int32_t k = contest->claims.first; k < contest->claims.first + contest->claims.count; k++) {
            const Claim *claim = &table->claims.at[k];
            const RuleId rule = action_rule(claim->action);
            if (claim->ruling == RULING_NONE)
                continue;
            if (!is_expressible(set, contest, claim)) {
                transformer_note(transformer,
                                 "precedence decides between %s and the token %s, which is no choice between two "
                                 "operators of one nonterminal, so layers cannot make it; the grammar is unchanged",
                                 grammar_quote_rule(transformer->job, grammar, rule),
                                 grammar_quote(transformer->job, grammar, contest->token));
                return false;
            }
            intern_add_ints(&layerer->rulings, (const int32_t[]){rule, contest->token}, 2);
            layerer->layered[grammar->rules[rule].lhs] = true;
            chains_lost |= claim->ruling == RULING_NONASSOC;
        }
    }
    if (chains_lost)
        transformer_note(transformer,
                         "a chain of %%nonassoc operators, which the parser rejected, is no longer a sentence");
    return true;
}

static Context context_at(const Layerer *layerer, int32_t index) {
    Context context;
    memcpy(&context, intern_get(&layerer->contexts, index).at, sizeof context);
    return context;
}

static SymbolId in_context(Layerer *layerer, Context context) {
    return layerer->layered[context.symbol] ? ~intern_add(&layerer->contexts, &context, sizeof context)
                                            : context.symbol;
}

static Side place_operands(Layerer *layerer, RuleId rule, Context outer) {
    const Grammar *grammar = layerer->grammar;
    const Side side = side_of_rule(grammar, rule);
    SymbolId *symbols = ARENA_NEW(layerer->bench->arena, SymbolId, side.count);
    for (int32_t i = 0; i < side.count; i++) {
        const bool last = i + 1 == side.count, own = side.at[i] == outer.symbol;
        const SymbolId next = !last && grammar_is_terminal(grammar, side.at[i + 1]) ? side.at[i + 1] : NONE;
        const RuleId left = own && i == 0 ? outer.left : own && last ? rule : NONE;
        symbols[i] = in_context(layerer, (Context){side.at[i], left, own && last ? outer.right : next});
    }
    return (Side){symbols, side.count, rule};
}

static void expand_contexts(Layerer *layerer) {
    const Grammar *grammar = layerer->grammar;
    for (int32_t index = layerer->sides.count; index < layerer->contexts.count; index++) {
        const Context context = context_at(layerer, index);
        Sides sides = {0};
        DIGRAPH_EACH (rule, grammar->all_rules, context.symbol) {
            job_charge(layerer->bench->transformer->job, 32);
            if (!(is_left_open(grammar, *rule) &&
                  forbids(layerer, context.left, grammar_rhs(grammar, *rule)[1], true)) &&
                !forbids(layerer, *rule, context.right, false))
                VEC_PUSH(layerer->bench->arena, sides, place_operands(layerer, *rule, context));
        }
        VEC_PUSH(layerer->bench->arena, layerer->sides, sides);
    }
}

static int32_t class_of(const Layerer *layerer, SymbolId symbol) {
    return symbol < 0 ? ~layerer->classes[~symbol] : symbol;
}

/* Moore's refinement: contexts stay together as long as their rules look alike. */
static void merge_contexts(Layerer *layerer) {
    Arena *arena = layerer->bench->arena;
    layerer->classes = ARENA_NEW(arena, int32_t, layerer->contexts.count);
    IntVec key = {0};
    for (int32_t before = NONE, count = 0; count != before;) {
        Interner looks = intern_new(arena);
        IntVec firsts = {0}, refined = {0};
        for (int32_t index = 0; index < layerer->contexts.count; index++) {
            const Sides *sides = &layerer->sides.at[index];
            key.count = 0;
            VEC_PUSH(arena, key, context_at(layerer, index).symbol);
            for (int32_t i = 0; i < sides->count; i++) {
                VEC_PUSH(arena, key, sides->at[i].precedence);
                for (int32_t k = 0; k < sides->at[i].count; k++)
                    VEC_PUSH(arena, key, class_of(layerer, sides->at[i].at[k]));
            }
            const int32_t look = intern_add_ints(&looks, key.at, key.count);
            if (look == firsts.count)
                VEC_PUSH(arena, firsts, index);
            VEC_PUSH(arena, refined, firsts.at[look]);
        }
        layerer->classes = refined.at;
        before = count;
        count = looks.count;
    }
}

static bool has_side(const Layerer *layerer, const Sides *sides, Side side) {
    job_charge(layerer->bench->transformer->job, sides->count + side.count);
    for (int32_t i = 0; i < sides->count; i++) {
        bool same = sides->at[i].precedence == side.precedence;
        for (int32_t k = 0; same && k < side.count; k++)
            same = class_of(layerer, sides->at[i].at[k]) == class_of(layerer, side.at[k]);
        if (same)
            return true;
    }
    return false;
}

/* The largest of the later `layers` whose rules are all among those of the one at `place`, or NONE. */
static int32_t next_layer(const Layerer *layerer, const IntVec *layers, int32_t place) {
    const Sides *own = &layerer->sides.at[layers->at[place]];
    for (int32_t later = place + 1; later < layers->count; later++) {
        const Sides *other = &layerer->sides.at[layers->at[later]];
        int32_t shared = 0;
        while (shared < other->count && has_side(layerer, own, other->at[shared]))
            shared++;
        if (shared == other->count && shared)
            return layers->at[later];
    }
    return NONE;
}

static Side named_side(const Layerer *layerer, const SymbolId *names, Side side) {
    SymbolId *symbols = ARENA_NEW(layerer->bench->arena, SymbolId, side.count);
    for (int32_t i = 0; i < side.count; i++)
        symbols[i] = side.at[i] < 0 ? names[layerer->classes[~side.at[i]]] : side.at[i];
    return (Side){symbols, side.count, NONE};
}

/* The symbol's classes, those with the most rules first. Its bare context leads, as it has them all and came first. */
static IntVec name_layers(const Layerer *layerer, SymbolId symbol, SymbolId *names) {
    IntVec layers = {0};
    job_charge(layerer->bench->transformer->job, layerer->contexts.count);
    for (int32_t index = 0; index < layerer->contexts.count; index++) {
        if (layerer->classes[index] != index || context_at(layerer, index).symbol != symbol)
            continue;
        VEC_PUSH(layerer->bench->arena, layers, index);
        job_charge(layerer->bench->transformer->job, layers.count);
        int32_t place = layers.count - 1;
        for (; place > 0 && layerer->sides.at[layers.at[place - 1]].count < layerer->sides.at[index].count; place--)
            layers.at[place] = layers.at[place - 1];
        layers.at[place] = index;
    }
    for (int32_t i = 0; i < layers.count; i++)
        names[layers.at[i]] = i ? bench_derive(layerer->bench, symbol, NAME_NUMBERED) : symbol;
    return layers;
}

static void add_layers(const Layerer *layerer, const IntVec *layers, const SymbolId *names) {
    Bench *bench = layerer->bench;
    for (int32_t place = 0; place < layers->count; place++) {
        const Sides *sides = &layerer->sides.at[layers->at[place]];
        const int32_t below = next_layer(layerer, layers, place);
        for (int32_t i = 0; i < sides->count; i++)
            if (below == NONE || !has_side(layerer, &layerer->sides.at[below], sides->at[i]))
                bench_add(bench, names[layers->at[place]], named_side(layerer, names, sides->at[i]));
        if (below != NONE)
            bench_add(bench, names[layers->at[place]], side_of_symbol(bench, names[below]));
    }
    transformer_note(bench->transformer, "split %s into %d layers", bench_quote(bench, names[layers->at[0]]),
                     layers->count);
}

static void rewrite(Layerer *layerer) {
    Bench *bench = layerer->bench;
    const Grammar *grammar = layerer->grammar;
    Side *plain = ARENA_NEW(bench->arena, Side, grammar->rule_count);
    IntVec *layers = ARENA_NEW(bench->arena, IntVec, grammar->symbol_count);
    for (SymbolId symbol = grammar->accept; symbol < grammar->symbol_count; symbol++)
        in_context(layerer, (Context){symbol, NONE, NONE});
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        if (!layerer->layered[grammar->rules[rule].lhs])
            plain[rule] = place_operands(layerer, rule, (Context){NONE, NONE, NONE});
    expand_contexts(layerer);
    merge_contexts(layerer);
    SymbolId *names = ARENA_NEW(bench->arena, SymbolId, layerer->contexts.count);
    for (SymbolId symbol = grammar->accept; symbol < grammar->symbol_count; symbol++)
        if (layerer->layered[symbol])
            layers[symbol] = name_layers(layerer, symbol, names);
    for (SymbolId symbol = grammar->accept; symbol < grammar->symbol_count; symbol++)
        if (layerer->layered[symbol])
            add_layers(layerer, &layers[symbol], names);
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        if (plain[rule].at)
            bench_add(bench, grammar->rules[rule].lhs, named_side(layerer, names, plain[rule]));
}

/* Every tree of the old parser is one of the new grammar's. If that has no conflict, it has no others. */
static void verify(Transformer *transformer, const Grammar *before, int32_t conflicts_before) {
    Arena *scratch = arena_new(transformer->job);
    const bool clean =
        !lr_build(scratch, transformer->result.grammar, ALGORITHM_IELR1, PRECEDENCE_IGNORED)->contests.count;
    arena_release(scratch);
    if (!clean && conflicts_before) {
        transformer_note(transformer, "the conflicts that precedence did not settle remain");
    } else if (!clean) {
        transformer->result = (Transformed){.grammar = before, .refused = true};
        transformer_note(transformer,
                         "the layered grammar would have conflicts, because precedence also acts through other "
                         "nonterminals, so it is not shown to group alike; the grammar is unchanged");
    }
}

void layer_precedence(Transformer *transformer) {
    Bench *bench = bench_new(transformer);
    const Grammar *grammar = bench->grammar;
    const LrTable *table = lr_build(bench->arena, grammar, ALGORITHM_IELR1, PRECEDENCE_APPLIED);
    const int32_t conflicts = table->shift_reduce + table->reduce_reduce;
    Layerer layerer = {.bench = bench,
                       .grammar = grammar,
                       .rulings = intern_new(bench->arena),
                       .contexts = intern_new(bench->arena),
                       .layered = ARENA_NEW(bench->arena, bool, grammar->symbol_count)};
    transformer->result.refused = !collect_rulings(&layerer, table);
    if (transformer->result.refused || !layerer.rulings.count) {
        arena_release(bench->arena);
        return;
    }
    rewrite(&layerer);
    bench_finish(bench);
    remove_useless(transformer, grammar);
    verify(transformer, grammar, conflicts);
}
