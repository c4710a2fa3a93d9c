/* Reads any text in the textbook notations. Whatever reads must print, and read back as itself. */
#include "fuzz/round_trip.h"

static void read_in_one_notation(Job *job, Str text) {
    /* The choice among the notations has most to get wrong, so it gets half of the runs. */
    static const Notation notations[] = {NOTATION_AUTO,    NOTATION_TEXTBOOK, NOTATION_AUTO,
                                         NOTATION_COMPACT, NOTATION_AUTO,     NOTATION_EBNF};
    ReadOptions options = {.notation = notations[text.size % (size_t)COUNT_OF(notations)]};
    if (text.size % 7 == 0)
        options.epsilon = STR("e");
    if (text.size % 11 == 0)
        options.start = STR("A");
    fuzz_round_trip(job, text, &options);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_run(data, size, read_in_one_notation);
}
