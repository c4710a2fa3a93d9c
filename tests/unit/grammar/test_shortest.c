/* Shortest sentences and contexts. */
#include "grammar/shortest.h"
#include "unit/unit.h"

JOB_TEST(a_phrase_gets_its_shortest_context) {
    const Grammar *grammar = unit_grammar(job, "S -> a a a A | b B c\nB -> N A d | e\nN -> n | ε\nA -> x A | y y");
    const Shortest shortest = shortest_new(job->arena, grammar);
    const SymbolId inner = unit_symbol(grammar, "B"), middle = unit_symbol(grammar, "e");
    ck_assert_int_eq(shortest.length[grammar->start], 3);
    ck_assert_int_eq(shortest.length[unit_symbol(grammar, "A")], 2);
    ck_assert_int_eq(shortest.around[unit_symbol(grammar, "N")], 5);
    const IntVec sentence =
        shortest_around(job->arena, &shortest, grammar->rules[shortest.rule[inner]].first, &middle, 1);
    ck_assert_int_eq(sentence.count, 3);
    for (int32_t i = 0; i < sentence.count; i++)
        ck_assert_int_eq(grammar->symbols[sentence.at[i]].name.at[0], "bec"[i]);
}

JOB_TEST(lengths_that_double_do_not_overflow) {
    Buffer text = buffer_new(job->arena);
    for (int32_t i = 0; i < 70; i++)
        buffer_format(&text, "N%d -> N%d N%d\n", i, i + 1, i + 1);
    buffer_add_string(&text, "N70 -> a\n");
    const Grammar *grammar = unit_grammar(job, buffer_text(&text).at);
    const Shortest shortest = shortest_new(job->arena, grammar);
    ck_assert_int_eq(shortest.length[unit_symbol(grammar, "N60")], 1024);
    ck_assert_int_eq(shortest.length[grammar->start], LONGEST_LENGTH);
    ck_assert_int_eq(shortest.around[unit_symbol(grammar, "a")], LONGEST_LENGTH);
}
