/* Recognises the classic conflicts, groups those with one root, and puts each into words. */
#include "explain/inquiry.h"

/* The parts of a message that all kinds use, ready quoted. */
typedef struct {
    const char *token;
    const char *choices[2]; /* `shift ...`, `reduce by ...` */
    const char *texts[2];   /* the examples, with their dot */
    const char *phrases[2]; /* the same, with brackets */
    const char *root;
} Words;

/* The node that has `child` as a child, and how many children come before that. */
static int32_t parent_of(const Tree *tree, int32_t child, int32_t *before) {
    int32_t parent = child + 1;
    while (parent - tree->at[parent].size >= child)
        parent++;
    *before = 0;
    for (int32_t sibling = child - tree->at[child].size; sibling > parent - tree->at[parent].size;
         sibling -= tree->at[sibling].size)
        ++*before;
    return parent;
}

ItemId example_shifting_item(const Grammar *grammar, const Example *example) {
    for (int32_t node = 0, leaves = 0, dot; action_shifts(example->action) && node < example->tree.count - 1; node++)
        if (example->tree.at[node].rule == NONE && leaves++ == example->at) {
            const RuleId rule = example->tree.at[parent_of(&example->tree, node, &dot)].rule;
            return grammar->rules[rule].first + dot;
        }
    return NONE;
}

/* A recursive rule that adds nothing to the phrase: the node of a list with an item that vanished. */
static SymbolId find_idle_list(const Tree *tree) {
    for (int32_t node = 0; node < tree->count; node++) {
        int32_t same = 0, others = 0, solid = 0;
        for (int32_t child = node - 1; child > node - tree->at[node].size; child -= tree->at[child].size) {
            const bool recursive = !same && tree->at[child].symbol == tree->at[node].symbol;
            same += recursive;
            others += !recursive;
            for (int32_t i = child; !recursive && i > child - tree->at[child].size; i--)
                solid += tree->at[i].rule == NONE;
        }
        if (same && others && !solid)
            return tree->at[node].symbol;
    }
    return NONE;
}

static SymbolId idle_list_of(const Explanation *explanation) {
    const SymbolId first = find_idle_list(&explanation->examples.at[explanation->twins[0]].tree);
    return first != NONE ? first : find_idle_list(&explanation->examples.at[explanation->twins[1]].tree);
}

static bool starts_alike(const Grammar *grammar, RuleId first, RuleId second, int32_t length) {
    return grammar->rules[first].lhs == grammar->rules[second].lhs && grammar->rules[first].length >= length &&
           grammar->rules[second].length >= length &&
           memcmp(grammar_rhs(grammar, first), grammar_rhs(grammar, second), (size_t)length * sizeof(SymbolId)) == 0;
}

static ConflictPattern pattern_of_shift(const Grammar *grammar, const Example *shift, RuleId rule) {
    const ItemId item = example_shifting_item(grammar, shift);
    if (item == NONE)
        return PATTERN_NONE;
    const RuleId other = grammar->item_rules[item];
    const Rule *reduced = &grammar->rules[rule];
    const int32_t dot = grammar_dot(grammar, item);
    const bool right_open =
        reduced->length > 1 && grammar_rhs(grammar, rule)[reduced->length - 1] == grammar->rules[other].lhs;
    if (right_open && dot == 1 && grammar_rhs(grammar, other)[0] == grammar->rules[other].lhs)
        return other == rule ? PATTERN_ASSOCIATIVITY : PATTERN_PRECEDENCE;
    /* The outer phrase must be able to take the token by the same rule as the inner one. */
    const bool optional = dot == reduced->length && starts_alike(grammar, rule, other, dot);
    return optional || strcasestr(grammar->symbols[grammar->items[item]].name.at, "else") ? PATTERN_DANGLING_ELSE
                                                                                          : PATTERN_NONE;
}

/* Whether the shifting rule also takes the token in the reduction's tree. */
static bool is_dangling(const Grammar *grammar, const Example *shift, const Example *reduction) {
    Example outer = *reduction;
    outer.action = shift->action;
    return example_shifting_item(grammar, &outer) == example_shifting_item(grammar, shift);
}

static ConflictPattern find_pattern(const Grammar *grammar, const Explanation *explanation) {
    if (explanation->cause != CAUSE_AMBIGUITY)
        return PATTERN_NONE;
    const Example *first = &explanation->examples.at[explanation->twins[0]],
                  *second = &explanation->examples.at[explanation->twins[1]];
    const RuleId rule = action_rule(second->action);
    if (first->action < 0 && grammar->rules[action_rule(first->action)].length == grammar->rules[rule].length &&
        starts_alike(grammar, action_rule(first->action), rule, grammar->rules[rule].length))
        return PATTERN_DUPLICATE_RULE;
    if (idle_list_of(explanation) != NONE)
        return PATTERN_OPTIONAL_ITEMS;
    if (!first->symbols.count)
        return PATTERN_TWO_EMPTY;
    const ConflictPattern pattern = pattern_of_shift(grammar, first, rule);
    return pattern == PATTERN_DANGLING_ELSE && !is_dangling(grammar, first, second) ? PATTERN_NONE : pattern;
}

static const char *backquoted(Arena *arena, const Grammar *grammar, const Example *example, bool phrases) {
    Buffer text = buffer_new(arena);
    buffer_add_byte(&text, '`');
    (phrases ? example_add_phrases : example_add_text)(&text, grammar, example);
    buffer_add_string(&text, text.size > 1 ? "`" : "ε`");
    return buffer_text(&text).at;
}

static const char *word_choice(const Inquiry *inquiry, Action action) {
    if (action > 0)
        return action == ACTION_ACCEPT ? "accept" : "shift";
    return str_format(inquiry->arena, "reduce by %s",
                      grammar_quote_rule(inquiry->job, inquiry->grammar, action_rule(action)))
        .at;
}

static Words find_words(const Inquiry *inquiry, const Case *conflict, const Explanation *explanation) {
    const Grammar *grammar = inquiry->grammar;
    const SymbolId token = conflict->contest->token;
    Words words = {.token =
                       token == grammar->end ? "the end of the input" : grammar_quote(inquiry->job, grammar, token)};
    for (int32_t side = 0; side < 2; side++) {
        const int32_t index = explanation->cause == CAUSE_AMBIGUITY ? explanation->twins[side]
                              : conflict->rivals.graph              ? conflict->sides[side]
                                                                    : side;
        words.choices[side] = word_choice(inquiry, conflict->actions.at[index]);
        if (explanation->cause == CAUSE_WEAK_LOOKAHEAD)
            continue;
        const Example *example = &explanation->examples.at[index];
        words.texts[side] = backquoted(inquiry->arena, grammar, example, false);
        words.phrases[side] = backquoted(inquiry->arena, grammar, example, true);
        words.root = grammar_quote(inquiry->job, grammar, VEC_LAST(example->tree).symbol);
    }
    return words;
}

static void word_ambiguity(Buffer *out, const Inquiry *inquiry, const Explanation *explanation, const Words *words) {
    static const char *const leads[] = {[PATTERN_NONE] = "The grammar is ambiguous",
                                        [PATTERN_DANGLING_ELSE] = "This is a dangling else",
                                        [PATTERN_PRECEDENCE] = "The grammar does not say which operator has precedence",
                                        [PATTERN_ASSOCIATIVITY] = "The grammar gives this operator no associativity",
                                        [PATTERN_TWO_EMPTY] = "There are two ways to derive ε",
                                        [PATTERN_OPTIONAL_ITEMS] = "This is a list of optional items",
                                        [PATTERN_DUPLICATE_RULE] = "A rule is written twice"};
    buffer_format(out, "%s: %s derives %s in two ways. ", leads[explanation->pattern], words->root, words->texts[0]);
    if (strcmp(words->phrases[0], words->phrases[1]) != 0)
        buffer_format(out, "Seeing %s, the parser can %s, which reads it as %s, or %s, which reads it as %s. ",
                      words->token, words->choices[0], words->phrases[0], words->choices[1], words->phrases[1]);
    else
        buffer_format(out, "Seeing %s, the parser can %s or %s. ", words->token, words->choices[0], words->choices[1]);
    if (explanation->pattern == PATTERN_DANGLING_ELSE)
        buffer_format(out,
                      "Most languages give %s to the nearest open phrase, as the shift does; say so with precedence, "
                      "or add a closing token.",
                      words->token);
    else if (explanation->pattern == PATTERN_PRECEDENCE || explanation->pattern == PATTERN_ASSOCIATIVITY)
        buffer_add_string(
            out, "Declare the operators with %left, %right or %nonassoc, or give each level a nonterminal of its own.");
    else if (explanation->pattern == PATTERN_OPTIONAL_ITEMS)
        buffer_format(out,
                      "An item of %s can be empty, so any number of items fit in nothing; let the list be empty "
                      "instead, and not its items.",
                      grammar_quote(inquiry->job, inquiry->grammar, idle_list_of(explanation)));
    else if (explanation->pattern == PATTERN_TWO_EMPTY)
        buffer_format(out, "Let just one alternative of %s derive ε.", words->root);
    else if (explanation->pattern == PATTERN_DUPLICATE_RULE)
        buffer_add_string(out, "Delete one copy.");
    else
        buffer_add_string(
            out, "No algorithm or lookahead can help; change the rules so that only one of the two trees is possible.");
}

static void word_weakness(Buffer *out, const Inquiry *inquiry, const Case *conflict, const Explanation *explanation,
                          const Words *words) {
    int32_t impossible = 0;
    while (impossible < explanation->examples.count &&
           explanation->examples.at[impossible].action == conflict->actions.at[impossible])
        impossible++;
    const RuleId rule = action_rule(conflict->actions.at[impossible]);
    if (inquiry->table->algorithm == ALGORITHM_LR0)
        buffer_format(out, "LR(0) would %s whatever comes next", word_choice(inquiry, action_reduce(rule)));
    else
        buffer_format(out, "SLR(1) would %s on all of FOLLOW of %s", word_choice(inquiry, action_reduce(rule)),
                      grammar_quote(inquiry->job, inquiry->grammar, inquiry->grammar->rules[rule].lhs));
    buffer_format(out, ", but in this state %s can never come after that phrase. ", words->token);
    buffer_add_string(out, explanation->examples.count > 1
                               ? "LALR(1) sees that, though the other actions still compete there."
                               : "The grammar is not at fault here: LALR(1) sees that, and has no such conflict.");
}

static Str word_message(const Inquiry *inquiry, const Case *conflict, const Explanation *explanation) {
    const Words words = find_words(inquiry, conflict, explanation);
    Buffer out = buffer_new(inquiry->arena);
    if (explanation->cause == CAUSE_AMBIGUITY)
        word_ambiguity(&out, inquiry, explanation, &words);
    else if (explanation->cause == CAUSE_WEAK_LOOKAHEAD)
        word_weakness(&out, inquiry, conflict, explanation, &words);
    else
        buffer_format(&out, "Seeing %s, the parser must %s in %s, but %s in %s. ", words.token, words.choices[0],
                      words.texts[0], words.choices[1], words.texts[1]);
    if (explanation->cause == CAUSE_MERGED_STATES)
        buffer_format(&out,
                      "What came before tells the two apart, but %s merged them into one state. The grammar is not at "
                      "fault here: "
                      "LR(1) and IELR(1) keep them apart.",
                      algorithm_title(inquiry->table->algorithm));
    if (explanation->cause == CAUSE_NEEDS_MORE_LOOKAHEAD && explanation->lookahead)
        buffer_format(&out, "This is no ambiguity: %d tokens of lookahead would always tell, but the parser has one. ",
                      explanation->lookahead);
    else if (explanation->cause == CAUSE_NEEDS_MORE_LOOKAHEAD)
        buffer_add_string(
            &out, "This is no ambiguity: the rest of the input always tells, but the deciding token may be far off. ");
    else if (explanation->cause == CAUSE_UNDETERMINED)
        buffer_add_string(&out, "No sentence with two trees was found, nor was it shown that more lookahead would do; "
                                "a higher `effort` searches longer. ");
    if (explanation->cause == CAUSE_NEEDS_MORE_LOOKAHEAD || explanation->cause == CAUSE_UNDETERMINED)
        buffer_add_string(&out, "To put the choice off, write the reduced rule's right side in place of its name, or "
                                "let both cases share one nonterminal.");
    return buffer_text(&out);
}

static bool is_about_operators(const Explanation *explanation) {
    return explanation->pattern == PATTERN_PRECEDENCE || explanation->pattern == PATTERN_ASSOCIATIVITY;
}

/* Operators belong together by their nonterminal, empty phrases by the one that is empty, and all else by its rules. */
static IntVec root_of(const Inquiry *inquiry, const Case *conflict, const Explanation *explanation) {
    const Grammar *grammar = inquiry->grammar;
    const Example *second =
        explanation->cause == CAUSE_AMBIGUITY ? &explanation->examples.at[explanation->twins[1]] : NULL;
    IntVec key = {0};
    VEC_PUSH(inquiry->arena, key, (int32_t)explanation->cause);
    VEC_PUSH(inquiry->arena, key, is_about_operators(explanation) ? PATTERN_PRECEDENCE : (int32_t)explanation->pattern);
    if (second && is_about_operators(explanation))
        VEC_PUSH(inquiry->arena, key, grammar->rules[action_rule(second->action)].lhs);
    else if (explanation->pattern == PATTERN_OPTIONAL_ITEMS)
        VEC_PUSH(inquiry->arena, key, idle_list_of(explanation));
    else if (second && explanation->pattern == PATTERN_TWO_EMPTY)
        VEC_PUSH(inquiry->arena, key, VEC_LAST(second->tree).symbol);
    else if (explanation->pattern == PATTERN_DANGLING_ELSE)
        VEC_PUSH(inquiry->arena, key, conflict->contest->token);
    /* The tables of LR(0) and SLR(1) are too coarse as a whole. */
    for (int32_t i = 0, alone = key.count == 2 && explanation->cause != CAUSE_WEAK_LOOKAHEAD;
         alone && i < conflict->actions.count; i++)
        VEC_PUSH(inquiry->arena, key,
                 conflict->actions.at[i] > 0 ? NONE : grammar->rules[action_rule(conflict->actions.at[i])].lhs);
    return key;
}

static Str word_title(const Inquiry *inquiry, const Case *conflict, const Explanation *explanation, SymbolId subject) {
    static const char *const causes[] = {"an unexplained choice", "an ambiguity", "merged states", NULL,
                                         "too little lookahead"};
    const Grammar *grammar = inquiry->grammar;
    Arena *arena = inquiry->arena;
    if (explanation->cause == CAUSE_WEAK_LOOKAHEAD)
        return str_format(arena, "the lookaheads of %s are too wide", algorithm_title(inquiry->table->algorithm));
    const char *name = grammar_quote(inquiry->job, grammar, subject);
    if (is_about_operators(explanation))
        return str_format(arena, "the operators of %s lack precedence or associativity", name);
    if (explanation->pattern == PATTERN_DANGLING_ELSE)
        return str_format(arena, "a dangling else, on %s",
                          grammar_quote(inquiry->job, grammar, conflict->contest->token));
    if (explanation->pattern != PATTERN_NONE)
        return str_format(arena, "%s %s", name,
                          explanation->pattern == PATTERN_TWO_EMPTY        ? "derives ε in two ways"
                          : explanation->pattern == PATTERN_OPTIONAL_ITEMS ? "is a list of optional items"
                                                                           : "has a rule twice");
    return str_format(arena, "%s about where %s ends", causes[explanation->cause], name);
}

void inquiry_describe(Inquiry *inquiry) {
    Interner roots = intern_new(inquiry->arena);
    Explanations *found = &inquiry->found;
    for (int32_t i = 0; i < inquiry->cases.count; i++) {
        const Case *conflict = &inquiry->cases.at[i];
        Explanation *explanation = &found->conflicts.at[i];
        for (int32_t k = 0; k < explanation->examples.count; k++)
            job_charge(inquiry->job,
                       (int64_t)explanation->examples.at[k].tree.count * explanation->examples.at[k].tree.count);
        explanation->pattern = find_pattern(inquiry->grammar, explanation);
        explanation->message = word_message(inquiry, conflict, explanation);
        const IntVec root = root_of(inquiry, conflict, explanation);
        explanation->group = intern_add_ints(&roots, root.at, root.count);
        if (explanation->group == found->groups.count)
            VEC_PUSH(inquiry->arena, found->groups,
                     (ConflictGroup){.title = word_title(inquiry, conflict, explanation, VEC_LAST(root))});
        VEC_PUSH(inquiry->arena, found->groups.at[explanation->group].conflicts, i);
    }
}
