/* LR tables as the cache stores them. */
#include "lr/blob.h"
#include "unit/unit.h"

static const char text[] = "%nonassoc <\n%left +\nS -> i S | i S e S | E\nE -> E + E | E < E | n | ε";

static Str blob_of(Arena *arena, const LrTable *table) {
    int32_t count;
    const Str *pieces = lr_blob_pieces(arena, table, &count);
    Buffer out = buffer_new(arena);
    for (int32_t i = 0; i < count; i++)
        buffer_add(&out, pieces[i]);
    return buffer_text(&out);
}

static void assert_same_rows(Job *job, const LrTable *table, const LrTable *copy) {
    const int32_t width = table->grammar->symbol_count;
    ck_assert_int_eq(copy->states.count, table->states.count);
    for (StateId state = 0; state < table->states.count; state++) {
        Action *rows = ARENA_NEW(job->arena, Action, 2 * width);
        lr_fill_row(job, table, state, rows, NULL);
        lr_fill_row(job, copy, state, rows + width, NULL);
        ck_assert_mem_eq(rows, rows + width, (size_t)width * sizeof *rows);
    }
}

JOB_TEST(each_kind_of_table_reads_back) {
    const Grammar *grammar = unit_grammar(job, text);
    for (Algorithm algorithm = ALGORITHM_LALR1; algorithm <= ALGORITHM_IELR1; algorithm++) {
        const LrTable *table = lr_build(job->arena, grammar, algorithm, PRECEDENCE_APPLIED);
        const Str blob = blob_of(job->arena, table);
        const LrTable *copy = lr_blob_read(job->arena, grammar, blob);
        ck_assert_ptr_nonnull(copy);
        ck_assert(copy->algorithm == algorithm && copy->shift_reduce == table->shift_reduce);
        assert_same_rows(job, table, copy);
        ck_assert(str_equal(blob_of(job->arena, copy), blob));
    }
}

JOB_TEST(a_blob_of_another_shape_is_refused) {
    const Grammar *grammar = unit_grammar(job, text);
    const Str blob = blob_of(job->arena, lr_build(job->arena, grammar, ALGORITHM_LALR1, PRECEDENCE_APPLIED));
    for (size_t size = 0; size < blob.size; size++)
        ck_assert_ptr_null(lr_blob_read(job->arena, grammar, str_slice(blob, 0, size)));
    ck_assert_ptr_null(lr_blob_read(job->arena, unit_grammar(job, "S -> a"), blob));
}
