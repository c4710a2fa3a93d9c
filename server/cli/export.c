/* The `export` command. Standard output is the file alone. */
#include "api/export.h"

#include "cli/direct.h"

static void print(const Page *page) {
    const Export *exported = page->call->result;
    buffer_add(page->out, exported->file.content);
}

static int status(const void *result) {
    const Export *exported = result;
    return exported->parse && !parse_accepted(exported->parse) ? EXIT_FOUND : EXIT_FINE;
}

static void add_flag(Arguments *arguments, const char *name, const char *value) {
    VEC_PUSH(arguments->job->arena, arguments->flags, (Option){str_from(name), str_from(value)});
}

/* NULL if the name does not tell. */
static const char *format_of_file(const char *path) {
    static const struct {
        const char *endings, *format;
    } formats[] = {{".c", "c"},     {".h", "c-header"},  {".y .yy", "yacc"}, {".dot .gv", "dot"},
                   {".csv", "csv"}, {".md", "markdown"}, {".tex", "latex"}};
    const char *ending = path ? strrchr(path, '.') : NULL;
    for (int32_t i = 0; ending && i < COUNT_OF(formats); i++)
        if (str_among_any_case(str_from(ending), formats[i].endings))
            return formats[i].format;
    return NULL;
}

static int run(Arguments *arguments) {
    const char *format = format_of_file(argument_text(arguments, "output"));
    for (int32_t i = 0; i < arguments->flags.count; i++) {
        Option *flag = &arguments->flags.at[i];
        if (str_is(flag->name, "no-lines"))
            *flag = (Option){STR("lines"), STR("false")};
        else if (str_is(flag->name, "debug"))
            flag->value = STR("true");
    }
    if (format && !argument_text(arguments, "format"))
        add_flag(arguments, "format", format);
    if (!argument_text(arguments, "source-name") && strcmp(arguments->operands.at[0], "-") != 0)
        add_flag(arguments, "source-name", arguments->operands.at[0]);
    return direct_run(arguments, &(Presentation){&export_endpoint, print, status});
}

const Command export_command = {
    .name = "export",
    .operands = "GRAMMAR [INPUT]",
    .summary = "write a parser, a Yacc file, or a figure for a handout",
    .flags =
        (const Flag[]){
            {"format", "NAME", "c, c-header, recursive-descent, yacc, dot, csv, markdown or latex"},
            {"what", "NAME", "for the last four: table, sets, nfa, automaton, tree or derivation"},
            {"output", "FILE", "where to write it; the ending of FILE may stand for --format"},
            {"algorithm", "NAME", "lalr1 (the default), lr0, slr1, ielr1, lr1 or ll1; for a tree also general"},
            {"range", "JSON", "some states of a table or an automaton: {\"from\": 0, \"count\": 20}"},
            {"input", "TEXT", "for a tree or a derivation: the input itself, in place of the file INPUT"},
            {"lexer", "FILE", "a Lex file that splits the input"},
            {"derivation", "KIND", "rightmost or leftmost"},
            {"recovery", "MODE", "as for `parse`; with none, an input that has errors is refused"},
            {"max-trees", "N", "how many trees `general` shows (2)"},
            {"include", "value", "show the values of a tree's nodes"},
            {"prefix", "WORD", "for C: what stands for `yy` in the parser's names"},
            {"source-name", "NAME", "for C: the file that #line names (GRAMMAR)"},
            {"no-lines", NULL, "for C: write no #line"},
            {"debug", NULL, "for C: compile the parser's tracing in"},
            GRAMMAR_FLAGS,
            {0}},
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};
