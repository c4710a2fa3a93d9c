/* The public scanners and parses. A parse is copied out of the parser's memory, and holds on to no other handle. */
#include "lex/rules.h"
#include "parse/general.h"
#include "parse/ll_parser.h"
#include "public/handle.h"
#include "recover/recover.h"

enum { RECOVERY_WINDOW = 15, MOST_ERRORS = 200 };

struct rightmost_parse {
    Handle handle;
    rightmost_syntax_error *errors;
    rightmost_node *nodes;
    int32_t error_count, node_count;
    const char *tree_count;
};

typedef struct {
    const rightmost_grammar *grammar;
    const char *lexer;
    size_t size;
} ScannerOrder;

static void make_scanner(Job *job, void *handle, const void *arguments) {
    const ScannerOrder *order = arguments;
    rightmost_scanner *made = handle;
    if (!order->grammar)
        refuse_argument(job, "the grammar is NULL");
    handle_hold(&made->handle, &order->grammar->handle);
    const Grammar *grammar = order->grammar->grammar;
    const Str lexer = take_text(job, order->lexer, order->size, "the Lex file");
    made->scanner =
        lexer.size ? scanner_of_lex_file(job->arena, grammar, lexer) : scanner_of_grammar(job->arena, grammar);
}

rightmost_scanner *rightmost_scanner_build(rightmost_context *context, const rightmost_grammar *grammar,
                                           const char *lexer, size_t size) {
    return handle_make(context, sizeof(rightmost_scanner), make_scanner, &(ScannerOrder){grammar, lexer, size});
}

void rightmost_scanner_free(rightmost_scanner *scanner) {
    handle_release(scanner);
}

typedef struct ParseOrder {
    Input *(*read)(Arena *arena, const struct ParseOrder *order);
    const rightmost_table *table;
    rightmost_recovery recovery;
    const rightmost_scanner *scanner;
    const char *text;
    size_t size;
    const int32_t *terminals;
    int32_t count;
} ParseOrder;

static Input *read_text(Arena *arena, const ParseOrder *order) {
    Job *job = arena_job(arena);
    if (!order->scanner)
        refuse_argument(job, "the scanner is NULL");
    if (order->scanner->handle.parent != order->table->handle.parent)
        refuse_argument(job, "the scanner and the table were built from different grammars");
    /* A scanner notes which warnings it has given. With notes of its own, each call gets them all, on any thread. */
    Scanner own = *order->scanner->scanner;
    own.remarked = ARENA_NEW(arena, bool, own.rules.count + OWN_REMARKS);
    return scanner_scan(arena, &own, take_text(job, order->text, order->size, "the input"));
}

static Input *read_terminals(Arena *arena, const ParseOrder *order) {
    const Grammar *grammar = order->table->grammar;
    if (order->count < 0 || order->count == INT32_MAX || (order->count && !order->terminals))
        refuse_argument(arena_job(arena), "the terminals are NULL, or their count is out of range");
    for (int32_t i = 0; i < order->count; i++)
        if (!index_within(order->terminals[i], grammar->end))
            refuse_argument(arena_job(arena), "the input has a symbol that is the end marker, or no terminal");
    return input_of_symbols(arena, grammar, order->terminals, order->count);
}

static Parse *parse_by_table(Arena *arena, const rightmost_table *table, Input *input, rightmost_recovery recovery) {
    const ParseWants wants = {.tree = true};
    LrParser *lr = table->lr ? lr_parser_new(arena, table->lr) : NULL;
    Parse *parse = lr ? lr_parse(arena, lr, input, wants) : ll_parse(arena, table->ll, input, wants);
    if (parse_accepted(parse) || recovery == RIGHTMOST_STOP)
        return parse;
    const RecoveryOptions options = {.mode = recovery == RIGHTMOST_REPAIR ? RECOVERY_REPAIR : RECOVERY_ERROR_TOKEN,
                                     .window = RECOVERY_WINDOW,
                                     .most_errors = MOST_ERRORS};
    return recover(recoverer_new(arena, lr, table->ll, options), parse);
}

static const rightmost_token *copy_token(Arena *arena, Input *input, int32_t token) {
    const Str text = str_copy(arena, input_token_text(input, token));
    rightmost_token *copy = ARENA_NEW(arena, rightmost_token, 1);
    *copy = (rightmost_token){.symbol = input->tokens.at[token].symbol,
                              .size = (int32_t)text.size,
                              .text = text.at,
                              .position = public_position(input_position(input, token)),
                              .inserted = input_is_inserted(input, token)};
    return copy;
}

static void copy_errors(Arena *arena, rightmost_parse *made, const Parse *parse) {
    made->error_count = parse->errors.count;
    made->errors = ARENA_NEW(arena, rightmost_syntax_error, made->error_count);
    for (int32_t i = 0; i < made->error_count; i++) {
        const ParseError *error = &parse->errors.at[i];
        made->errors[i] = (rightmost_syntax_error){
            .token = copy_token(arena, parse->input, error->token),
            .message = str_copy(arena, error->message).at,
            .expected_count = error->expected.count,
            .expected = arena_copy(arena, error->expected.at, (size_t)error->expected.count * sizeof(int32_t))};
    }
}

static void copy_tree(Arena *arena, rightmost_parse *made, const Parse *parse) {
    const Tree *tree = &parse->tree;
    int32_t *children = ARENA_NEW(arena, int32_t, tree->count);
    IntVec stack = {0};
    made->node_count = tree->count;
    made->nodes = ARENA_NEW(arena, rightmost_node, tree->count);
    for (int32_t i = 0; i < tree->count; i++) {
        const Node *node = &tree->at[i];
        tree_push_children(parse->arena, tree, i, &stack);
        made->nodes[i] = (rightmost_node){node->symbol, node->rule, stack.count, children,
                                          node->rule == NONE ? copy_token(arena, parse->leaves, node->token) : NULL};
        while (stack.count)
            *children++ = VEC_POP(stack);
    }
}

static void make_parse(Job *job, void *handle, const void *arguments) {
    const ParseOrder *order = arguments;
    const rightmost_table *table = order->table;
    rightmost_parse *made = handle;
    if (!table)
        refuse_argument(job, "the table is NULL");
    if (!index_within((int32_t)order->recovery, RIGHTMOST_ERROR_TOKEN + 1))
        refuse_argument(job, "the recovery is unknown");
    if (order->recovery == RIGHTMOST_ERROR_TOKEN && table->ll)
        refuse_argument(job, "the recovery by the error token is for LR tables");
    Arena *scratch = arena_new(job);
    Input *input = order->read(scratch, order);
    const Parse *parse;
    if (table->algorithm == RIGHTMOST_GENERAL) {
        const GeneralParse general = general_parse(scratch, general_parser_new(scratch, table->grammar), input, 1);
        made->tree_count = str_copy(job->arena, general.tree_count).at;
        parse = general.parse;
    } else {
        parse = parse_by_table(scratch, table, input, order->recovery);
    }
    copy_errors(job->arena, made, parse);
    copy_tree(job->arena, made, parse);
    arena_release(scratch);
}

rightmost_parse *rightmost_parse_text(rightmost_context *context, const rightmost_table *table,
                                      const rightmost_scanner *scanner, const char *text, size_t size,
                                      rightmost_recovery recovery) {
    const ParseOrder order = {read_text, table, recovery, .scanner = scanner, .text = text, .size = size};
    return handle_make(context, sizeof(rightmost_parse), make_parse, &order);
}

rightmost_parse *rightmost_parse_terminals(rightmost_context *context, const rightmost_table *table,
                                           const int32_t *terminals, int32_t count, rightmost_recovery recovery) {
    const ParseOrder order = {read_terminals, table, recovery, .terminals = terminals, .count = count};
    return handle_make(context, sizeof(rightmost_parse), make_parse, &order);
}

void rightmost_parse_free(rightmost_parse *parse) {
    handle_release(parse);
}

int32_t rightmost_parse_error_count(const rightmost_parse *parse) {
    return parse->error_count;
}

const rightmost_syntax_error *rightmost_parse_error(const rightmost_parse *parse, int32_t index) {
    return index_within(index, parse->error_count) ? &parse->errors[index] : NULL;
}

int32_t rightmost_parse_node_count(const rightmost_parse *parse) {
    return parse->node_count;
}

const rightmost_node *rightmost_parse_node(const rightmost_parse *parse, int32_t node) {
    return index_within(node, parse->node_count) ? &parse->nodes[node] : NULL;
}

const char *rightmost_parse_tree_count(const rightmost_parse *parse) {
    return parse->tree_count;
}
