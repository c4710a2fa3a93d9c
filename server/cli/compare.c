/* The `compare` command. */
#include "api/compare.h"

#include "cli/direct.h"

static void print_names(Buffer *out, const char *lead, const Spellings *names) {
    buffer_format(out, "  %s:%s", lead, names->count ? "" : " ε");
    for (int32_t i = 0; i < names->count; i++) {
        buffer_add_byte(out, ' ');
        buffer_add_visible(out, names->at[i]);
    }
    buffer_add_byte(out, '\n');
}

static void print(const Page *page) {
    const Comparison *comparison = &((const Contrast *)page->call->result)->comparison;
    Buffer *out = page->out;
    if (comparison->verdict == COMPARE_EQUIVALENT) {
        buffer_format(out, "equivalent: %s\n", comparison->proof.at);
        return;
    }
    buffer_add_string(out, comparison->verdict == COMPARE_DIFFERENT ? "different\n"
                                                                    : "no difference found, but no proof either\n");
    if (comparison->missing.found)
        print_names(out, "only the reference derives", &comparison->missing.names);
    if (comparison->extra.found)
        print_names(out, "only the grammar derives", &comparison->extra.names);
    if (comparison->missing_terminals.count)
        print_names(out, "terminals of the reference alone", &comparison->missing_terminals);
    if (comparison->extra_terminals.count)
        print_names(out, "terminals of the grammar alone", &comparison->extra_terminals);
    if (comparison->checked_length >= 0)
        buffer_format(out, "  all sentences of up to %d terminals were compared\n", comparison->checked_length);
}

static int status(const void *result) {
    return ((const Contrast *)result)->comparison.verdict == COMPARE_DIFFERENT ? EXIT_FOUND : EXIT_FINE;
}

static int run(Arguments *arguments) {
    const char *reference = arguments->operands.at[0];
    VEC_PUSH(arguments->job->arena, arguments->flags, (Option){STR("reference"), str_from(reference)});
    arguments->operands.at[0] = VEC_POP(arguments->operands);
    return direct_run(arguments, &(Presentation){&compare_endpoint, print, status});
}

const Command compare_command = {
    .name = "compare",
    .operands = "REFERENCE GRAMMAR",
    .summary = "tell whether two grammars have the same language",
    .flags = (const Flag[]){{"effort", "N", "how much longer to search (1)"}, GRAMMAR_FLAGS, {0}},
    .least_operands = 2,
    .most_operands = 2,
    .run = run,
};
