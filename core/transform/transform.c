/* The steps by name. */
#include "transform/bench.h"

enum { MOST_NOTES = 200 };

const char *const transform_names[TRANSFORM_COUNT + 1] = {
    "remove_left_recursion", "left_factor", "remove_useless",   "remove_epsilon",
    "remove_units",          "chomsky",     "layer_precedence", NULL};

void transformer_note(Transformer *transformer, const char *format, ...) {
    if (transformer->result.notes.count > MOST_NOTES)
        return;
    Buffer note = buffer_new(transformer->arena);
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&note, format, arguments);
    va_end(arguments);
    VEC_PUSH(transformer->arena, transformer->result.notes,
             transformer->result.notes.count < MOST_NOTES ? buffer_text(&note) : STR("further changes are not listed"));
}

static void remove_all_useless(Transformer *transformer) {
    remove_useless(transformer, NULL);
}

Transformed transform_apply(Arena *arena, const Grammar *grammar, TransformStep step, bool yacc_names) {
    static void (*const steps[TRANSFORM_COUNT])(Transformer *) = {
        remove_left_recursion, left_factor, remove_all_useless, remove_epsilon,
        remove_units,          to_chomsky,  layer_precedence};
    Transformer transformer = {arena_job(arena), arena, yacc_names, {.grammar = grammar}};
    const char *hint = transformer.job->hint;
    transformer.job->hint = "this step multiplies the grammar's rules; apply it to a part of the grammar";
    steps[step](&transformer);
    transformer.job->hint = hint;
    return transformer.result;
}
