/* The `transform` command. Standard output is the new grammar alone, so that it can be piped on. */
#include "api/transform.h"

#include "cli/direct.h"

static void print(const Page *page) {
    const Transformation *transformation = page->call->result;
    buffer_add(page->out, transformation->result.text);
    for (int32_t i = 0; i < transformation->changes.count; i++) {
        const Change *change = &transformation->changes.at[i];
        for (int32_t k = 0; !change->outcome.refused && k < int_max(change->outcome.notes.count, 1); k++)
            buffer_format(page->complaints, "%s: %s\n", transform_names[change->step],
                          change->outcome.notes.count ? change->outcome.notes.at[k].at : "there was nothing to do");
    }
}

static int run(Arguments *arguments) {
    /* Steps may also stand after the grammar. */
    Buffer steps = buffer_new(arguments->job->arena);
    for (int32_t i = 1; i < arguments->operands.count; i++)
        buffer_format(&steps, "%s,", arguments->operands.at[i]);
    if (steps.size)
        VEC_PUSH(arguments->job->arena, arguments->flags, (Option){STR("steps"), buffer_text(&steps)});
    arguments->operands.count = 1;
    return direct_run(arguments, &(Presentation){&transform_endpoint, print, NULL});
}

const Command transform_command = {
    .name = "transform",
    .operands = "GRAMMAR STEP...",
    .summary = "rewrite a grammar, keeping its language",
    .flags =
        (const Flag[]){
            {"steps", "A,B",
             "the steps, if they do not follow GRAMMAR: remove_left_recursion, left_factor,\n"
             "                               remove_useless, remove_epsilon, remove_units, chomsky, layer_precedence"},
            {"include", "A,B", "rules (the default), with --json"},
            GRAMMAR_FLAGS,
            {0}},
    .least_operands = 1,
    .most_operands = INT32_MAX,
    .run = run,
};
