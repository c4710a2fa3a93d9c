/* LL(1) tables as the cache stores them. */
#include "ll/table.h"
#include "unit/unit.h"

JOB_TEST(a_table_reads_back_with_its_conflicts) {
    const Grammar *grammar = unit_grammar(job, "S -> i S P | a\nP -> e S | ε");
    const Str blob = ll_blob_write(ll_build(job->arena, grammar));
    const LlTable *table = ll_blob_read(job->arena, grammar, blob);
    const SymbolId tail = unit_symbol(grammar, "P");
    ck_assert_int_eq(table->conflicts, 1);
    ck_assert_int_eq(ll_predict(table, grammar->start, unit_symbol(grammar, "a")), 2);
    ck_assert_int_eq(ll_predict(table, tail, unit_symbol(grammar, "e")), 3);
    ck_assert_int_eq(ll_predict(table, tail, grammar->end), 4);
    ck_assert_int_eq(ll_predict(table, tail, unit_symbol(grammar, "a")), NONE);
    ck_assert_ptr_null(ll_blob_read(job->arena, grammar, str_slice(blob, 0, blob.size - 1)));
}
