/* A user of the installed library, in the common subset of C99 and C++. It prints all that the library tells.
 *
 * usage: report ALGORITHM GRAMMAR [RECOVERY INPUT [LEXER]], each given as text, and the enumerators as numbers. */
#include <rightmost.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static rightmost_context *context;
static rightmost_grammar *grammar;

static const char *name(int32_t symbol) {
    return symbol == RIGHTMOST_NONE ? "?" : rightmost_grammar_symbol_name(grammar, symbol);
}

/* Prints what the last call had to say, and ends the program if it failed. */
static void check(const void *handle) {
    static const char *const severities[] = {"error", "warning", "note"};
    for (int32_t i = 0; i < rightmost_context_diagnostic_count(context); i++) {
        const rightmost_diagnostic *d = rightmost_context_diagnostic(context, i);
        printf("diagnostic %s %s %s:%d:%d\n", severities[d->severity], d->code, d->source ? d->source : "",
               d->start.line, d->start.column);
    }
    if (!handle) {
        printf("failure %d %s\n", (int)rightmost_context_status(context), rightmost_context_message(context));
        exit(0);
    }
}

static void print_rules(void) {
    printf("hash %s\nnotation %d\nstart %s\n", rightmost_grammar_hash(grammar),
           (int)rightmost_grammar_notation(grammar), name(rightmost_grammar_start(grammar)));
    for (int32_t i = 0; i < rightmost_grammar_rule_count(grammar); i++) {
        const rightmost_rule *rule = rightmost_grammar_rule(grammar, i);
        printf("rule %d: %s ->", rule->line, name(rule->lhs));
        for (int32_t k = 0; k < rule->length; k++)
            printf(" %s", name(rule->rhs[k]));
        puts(rule->useless ? " (useless)" : "");
    }
}

static void print_action(const char *before, rightmost_action action) {
    static const char *const kinds[] = {"error", "s", "r", "acc", "p"};
    printf("%s%s", before, kinds[action.kind]);
    if (action.target != RIGHTMOST_NONE)
        printf("%d", action.target);
}

static void print_row(const rightmost_table *table, int32_t row) {
    for (int32_t symbol = 0; symbol < rightmost_grammar_symbol_count(grammar); symbol++) {
        const rightmost_action action = rightmost_table_action(table, row, symbol);
        if (action.kind != RIGHTMOST_REJECT) {
            printf(" %s", name(symbol));
            print_action(":", action);
        }
        if (rightmost_table_goto(table, row, symbol) != RIGHTMOST_NONE)
            printf(" %s:%d", name(symbol), rightmost_table_goto(table, row, symbol));
    }
    puts("");
}

static void print_table(const rightmost_table *table) {
    const int32_t accept = rightmost_grammar_find_symbol(grammar, "$") + 1;
    printf("algorithm %d\n", (int)rightmost_table_algorithm(table));
    for (int32_t state = 0; state < rightmost_table_state_count(table); state++) {
        printf("state");
        print_row(table, state);
    }
    for (int32_t row = accept + 1; rightmost_table_algorithm(table) == RIGHTMOST_LL1 && name(row); row++) {
        printf("predict %s", name(row));
        print_row(table, row);
    }
    for (int32_t i = 0; i < rightmost_table_conflict_count(table); i++) {
        const rightmost_conflict *conflict = rightmost_table_conflict(table, i);
        if (rightmost_table_state_count(table))
            printf("conflict %d %s", conflict->row, name(conflict->terminal));
        else
            printf("conflict %s %s", name(conflict->row), name(conflict->terminal));
        for (int32_t k = 0; k < conflict->action_count; k++)
            print_action(" ", conflict->actions[k]);
        print_action(" takes ", conflict->chosen);
        puts("");
    }
}

static void print_token(const rightmost_token *token) {
    printf(" %s `%.*s` %d:%d%s", name(token->symbol), token->size, token->text, token->position.line,
           token->position.column, token->inserted ? " inserted" : "");
}

static void print_parse(const rightmost_parse *parse) {
    for (int32_t i = 0; i < rightmost_parse_error_count(parse); i++) {
        const rightmost_syntax_error *error = rightmost_parse_error(parse, i);
        printf("error");
        print_token(error->token);
        printf(" expected");
        for (int32_t k = 0; k < error->expected_count; k++)
            printf(" %s", name(error->expected[k]));
        printf("\nmessage %s\n", error->message);
    }
    for (int32_t i = 0; i < rightmost_parse_node_count(parse); i++) {
        const rightmost_node *node = rightmost_parse_node(parse, i);
        printf("node");
        if (node->token)
            print_token(node->token);
        else
            printf(" %s r%d", name(node->symbol), node->rule);
        for (int32_t k = 0; k < node->child_count; k++)
            printf(" %d", node->children[k]);
        puts("");
    }
    if (rightmost_parse_tree_count(parse))
        printf("trees %s\n", rightmost_parse_tree_count(parse));
}

/* An input that starts with `@` holds the names of terminals. */
static rightmost_parse *parse_input(const rightmost_table *table, rightmost_recovery recovery, char *input,
                                    const char *lexer) {
    if (*input == '@') {
        int32_t terminals[100], count = 0;
        for (const char *word = strtok(input + 1, " "); word && count < 100; word = strtok(NULL, " "))
            terminals[count++] = rightmost_grammar_find_symbol(grammar, word);
        return rightmost_parse_terminals(context, table, terminals, count, recovery);
    }
    rightmost_scanner *scanner = rightmost_scanner_build(context, grammar, lexer, lexer ? strlen(lexer) : 0);
    check(scanner);
    rightmost_parse *parse = rightmost_parse_text(context, table, scanner, input, strlen(input), recovery);
    rightmost_scanner_free(scanner);
    return parse;
}

int main(int argc, char **argv) {
    context = rightmost_context_new();
    if (argc < 3 || !context || strcmp(rightmost_version(), RIGHTMOST_VERSION) != 0)
        return 2;
    check(grammar = rightmost_grammar_read(context, argv[2], strlen(argv[2]), RIGHTMOST_ANY_NOTATION, NULL));
    print_rules();
    rightmost_table *table = rightmost_table_build(context, grammar, (rightmost_algorithm)(*argv[1] - '0'));
    check(table);
    print_table(table);
    if (argc > 4) {
        rightmost_parse *parse = parse_input(table, (rightmost_recovery)(*argv[3] - '0'), argv[4], argv[5]);
        check(parse);
        print_parse(parse);
        rightmost_parse_free(parse);
    }
    rightmost_table_free(table);
    rightmost_grammar_free(grammar);
    rightmost_context_free(context);
    return 0;
}
