/* The canonical form, which clients' hashes and the cache depend on. */
#include "grammar/canonical.h"
#include "unit/unit.h"

static const char rich[] = "%define lr.type ielr\n"
                           "%define lr.keep-unreachable-state\n"
                           "%token NUM \"number\"\n"
                           "%token ID /[a-z]+/\n"
                           "%ignore /#.*/\n"
                           "%value ID (\"x\")\n"
                           "%change '-' -> '+'\n"
                           "%left '+' '-'\n"
                           "%precedence NEG\n"
                           "%%\n"
                           "e: e '+' e | '-' e %prec NEG | NUM | ID | error | %empty;\n"
                           "lost: lost;\n";

static Str form_of(Job *job, const char *text) {
    return canonical_write(job->arena, unit_grammar(job, text));
}

/* The bytes are spelt out from the format's description, and their hash is sha256sum's. */
JOB_TEST(the_form_and_its_hash_never_change) {
    const Str wanted = STR("rightmost grammar 1\n\3\2\3"
                           "\1+\0\1\1\1n\0\0\0\1$\0\0\0"
                           "\2E'\1E"
                           "\3\0\1\4\4\1\3\4\0\4\4\2\1\1");
    ck_assert(str_equal(form_of(job, "%left +\nE -> E + E | n"), wanted));
    const GrammarHash hash = canonical_hash(job, wanted);
    ck_assert_str_eq(hash.hex, "ebc42f78d823c9a0d1eae0517d3d99179c9b27b84321ccb682ba42438afcb040");
}

JOB_TEST(layout_and_actions_are_left_out) {
    ck_assert(str_equal(form_of(job, "S -> a S | ε"), form_of(job, "# a comment\nS ::= a S\n  | eps\n")));
    ck_assert(str_equal(form_of(job, "%%\ns: 'a' s | ;"), form_of(job, "%%\ns: 'a' s { f(); }\n | %empty {}\n;")));
}

JOB_TEST(whatever_changes_a_table_is_in_it) {
    static const char *const texts[] = {"E -> E + E | n",
                                        "E -> n | E + E",
                                        "F -> F + F | n",
                                        "%left +\nE -> E + E | n",
                                        "%right +\nE -> E + E | n",
                                        "%left +\nE -> E + E | n %prec +",
                                        "%token n /[0-9]/\nE -> E + E | n",
                                        "%token n /[0-7]/\nE -> E + E | n"};
    for (int32_t i = 0; i < COUNT_OF(texts); i++)
        for (int32_t k = 0; k < i; k++)
            ck_assert_msg(!str_equal(form_of(job, texts[i]), form_of(job, texts[k])), "%d equals %d", i, k);
}

JOB_TEST(a_form_reads_back_whole) {
    const Str form = form_of(job, rich);
    const Grammar *grammar = canonical_read(job->arena, form);
    ck_assert_ptr_nonnull(grammar);
    ck_assert(str_equal(canonical_write(job->arena, grammar), form));
    assert_text(grammar->symbols[unit_symbol(grammar, "NUM")].literal, "number");
    ck_assert_int_eq(grammar->rules[2].precedence, unit_symbol(grammar, "NEG"));
    ck_assert_int_eq(grammar->error, unit_symbol(grammar, "error"));
    ck_assert(grammar->nullable[grammar->start] && grammar->rules[7].useless && grammar->declared.keeps_unreachable);
    ck_assert_int_eq(grammar->declared.algorithm, ALGORITHM_IELR1);
    ck_assert_int_eq(grammar->declared.patterns.count, 2);
    ck_assert_int_eq(grammar->declared.values.count + grammar->declared.changes.count, 2);
}

JOB_TEST(numbers_of_several_bytes_read_back) {
    Buffer text = buffer_new(job->arena);
    for (int32_t i = 0; i < 20000; i++)
        buffer_format(&text, "S -> t%d\n", i);
    const Grammar *grammar = canonical_read(job->arena, form_of(job, buffer_text(&text).at));
    assert_text(grammar->symbols[grammar_rhs(grammar, 20000)[0]].name, "t19999");
}

/* Some damage leaves the form of another grammar. The sanitizers watch the rest. */
JOB_TEST(a_damaged_form_is_never_read_as_the_same_grammar) {
    const Str form = form_of(job, rich);
    for (size_t place = 0; place < form.size; place++) {
        for (int32_t bit = 0; bit <= 8; bit++) {
            Arena *scratch = arena_new(job);
            const size_t size = bit == 8 ? place : form.size;
            unsigned char *bytes = arena_copy(scratch, form.at, size);
            if (bit < 8)
                bytes[place] ^= (unsigned char)(1U << bit);
            const Grammar *grammar = canonical_read(scratch, (Str){(const char *)bytes, size});
            ck_assert(!grammar || !str_equal(canonical_write(scratch, grammar), form));
            arena_release(scratch);
        }
    }
}
