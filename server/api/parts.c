/* Symbols, rules and trees as JSON. */
#include "api/parts.h"

Scribe scribe_new(Buffer *out, const Grammar *grammar) {
    Job *job = arena_job(out->arena);
    const Scribe scribe = {job, job->arena, out, grammar, ARENA_NEW(job->arena, Str, grammar->symbol_count), NULL};
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
        Buffer name = buffer_new(job->arena);
        out_text(&name, NULL, grammar->symbols[symbol].name);
        scribe.names[symbol] = buffer_text(&name);
    }
    return scribe;
}

void write_symbol(const Scribe *scribe, const char *key, SymbolId symbol) {
    job_charge(scribe->job, 2);
    out_encoded(scribe->out, key, symbol == NONE ? STR("null") : scribe->names[symbol]);
}

void write_symbols(const Scribe *scribe, const char *key, const SymbolId *symbols, int32_t count) {
    out_open(scribe->out, key, '[');
    for (int32_t i = 0; i < count; i++)
        write_symbol(scribe, NULL, symbols[i]);
    out_close(scribe->out, ']');
}

void write_members(const Scribe *scribe, const Word *set) {
    BITSET_EACH (terminal, set, bitset_words(scribe->grammar->terminal_count))
        write_symbol(scribe, NULL, terminal);
}

void write_subject(const Scribe *scribe, const Subject *subject) {
    out_string(scribe->out, "hash", subject->hash.hex);
    if (subject->grammar->notation != NOTATION_AUTO)
        out_string(scribe->out, "notation", notation_name(subject->grammar->notation));
    write_symbol(scribe, "start", scribe->grammar->start);
}

static void write_symbol_range(const Scribe *scribe, const char *key, SymbolId first, SymbolId end) {
    out_open(scribe->out, key, '[');
    for (SymbolId symbol = first; symbol < end; symbol++)
        write_symbol(scribe, NULL, symbol);
    out_close(scribe->out, ']');
}

void write_alphabet(const Scribe *scribe) {
    write_symbol_range(scribe, "terminals", 0, scribe->grammar->end);
    write_symbol_range(scribe, "nonterminals", scribe->grammar->accept + 1, scribe->grammar->symbol_count);
}

void write_rules(const Scribe *scribe) {
    const Grammar *grammar = scribe->grammar;
    Buffer *out = scribe->out;
    out_open(out, "rules", '[');
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        const Rule *data = &grammar->rules[rule];
        const int32_t line = source_line(grammar->source, data->span);
        out_open(out, NULL, '{');
        write_symbol(scribe, "lhs", data->lhs);
        write_symbols(scribe, "rhs", grammar_rhs(grammar, rule), data->length);
        if (line)
            out_int(out, "line", line);
        if (data->useless)
            out_bool(out, "useless", true);
        out_close(out, '}');
    }
    out_close(out, ']');
}

void write_item(const Scribe *scribe, ItemId item) {
    job_charge(scribe->job, 8);
    out_open(scribe->out, NULL, '{');
    out_int(scribe->out, "rule", scribe->grammar->item_rules[item]);
    out_int(scribe->out, "dot", grammar_dot(scribe->grammar, item));
}

void write_token(const Scribe *scribe, Input *input, int32_t token) {
    out_text(scribe->out, "text", input_token_text(input, token));
    out_position(scribe->out, input_position(input, token));
    if (input_is_inserted(input, token))
        out_bool(scribe->out, "inserted", true);
}

void write_number(const Scribe *scribe, const char *key, Number number) {
    out_encoded(scribe->out, key, number.type ? STR("") : STR("null"));
    if (number.type)
        number_add_text(scribe->out, number);
}

/* An inner node is left open after the bracket of its children. */
static void write_node(const Scribe *scribe, const char *key, const Tree *tree, int32_t index, Input *input) {
    const Node *node = &tree->at[index];
    out_open(scribe->out, key, '{');
    write_symbol(scribe, "symbol", node->symbol);
    if (scribe->values)
        write_number(scribe, "value", scribe->values[index]);
    if (node->rule != NONE) {
        out_int(scribe->out, "rule", node->rule);
        out_open(scribe->out, "children", '[');
        return;
    }
    if (input)
        write_token(scribe, input, node->token);
    out_close(scribe->out, '}');
}

void write_tree(const Scribe *scribe, const char *key, const Tree *tree, Input *input) {
    for (TreeWalk walk = tree_walk_new(scribe->arena, tree); tree_walk_next(&walk); key = NULL) {
        if (walk.leaving)
            buffer_add(scribe->out, STR("]}"));
        else
            write_node(scribe, key, tree, walk.node, input);
    }
}

void write_flat_tree(const Scribe *scribe, const char *key, const Tree *tree, Input *input) {
    IntVec children = {0};
    out_open(scribe->out, key, '[');
    for (int32_t node = 0; node < tree->count; node++) {
        write_node(scribe, NULL, tree, node, input);
        tree_push_children(scribe->arena, tree, node, &children);
        while (children.count)
            out_int(scribe->out, NULL, VEC_POP(children));
        if (tree->at[node].rule != NONE)
            buffer_add(scribe->out, STR("]}"));
    }
    out_close(scribe->out, ']');
}
